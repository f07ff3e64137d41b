package io.lagzero.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLibrary;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Builds and loads the stand-ins of src/test/cuda, and steers them. A machine with an NVIDIA GPU uses that instead. */
public final class StandIns {
  private static final Path SOURCES = Path.of("src/test/cuda");
  private static final List<String> LIBRARIES =
      List.of("driver/libcuda.so.1", "nvrtc/libnvrtc.so.12", "cublas/libcublas.so.12");

  private static Path home;
  private static String obstacle;
  private static NativeLibrary driver;

  private StandIns() {}

  /** Whether {@code cuda} means a real GPU here: one was demanded with {@code -Dlagzero.gpu}, or one is present. */
  public static boolean realGpu() {
    return Boolean.getBoolean("lagzero.gpu") || Files.exists(Path.of("/dev/nvidiactl"))
        || Files.exists(Path.of("/usr/lib/wsl/lib/libcuda.so.1"));
  }

  /** Loads the libraries, once, so that JCuda finds their names taken. Says why if it cannot. */
  static synchronized Optional<String> install() {
    if (driver == null && obstacle == null && !realGpu()) {
      if (!System.getProperty("os.name").equals("Linux") || !System.getProperty("os.arch").equals("amd64")) {
        obstacle = "the CUDA stand-ins need Linux on x86-64";
      } else if (onPath("g++").isEmpty()) {
        obstacle = "the CUDA stand-ins need g++";
      } else {
        home = build();
        LIBRARIES.forEach(library -> System.load(home.resolve(library).toString()));
        driver = NativeLibrary.getInstance(home.resolve(LIBRARIES.get(0)).toString());
        System.setProperty("lagzero.cache", home.resolve("cache").toString());
      }
    }
    return Optional.ofNullable(obstacle);
  }

  /** A program on the PATH. */
  public static Optional<Path> onPath(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator)).map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable).findFirst();
  }

  /** The folder is named for the sources, so it and the kernels in it are built again only when they change. */
  private static Path build() {
    try (Stream<Path> files = Files.list(SOURCES)) {
      StringBuilder sources = new StringBuilder(SOURCES.toAbsolutePath().toString());
      for (Path file : files.sorted().toList()) {
        sources.append(Files.readString(file));
      }
      Path folder = Path.of("target", "stand-ins", Integer.toHexString(sources.toString().hashCode())).toAbsolutePath();
      Path lock = Files.createDirectories(folder).resolve("lock");
      try (FileChannel channel = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        channel.lock(); // The tests run in two processes.
        if (!Files.exists(folder.resolve("built"))) {
          Cli build = Cli.finish(new ProcessBuilder("sh", SOURCES.resolve("build.sh").toString(), folder.toString()));
          assertThat(build.code()).as(build.err()).isZero();
        }
      }
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Skips a test that injects faults if a real GPU serves {@code cuda}, and otherwise restores the defaults. */
  public static void reset() {
    Assumptions.assumeFalse(realGpu(), "faults can be injected only into the stand-ins");
    install().ifPresent(Backends::absent);
    driver.getFunction("standin_reset").invokeVoid(new Object[0]);
  }

  /** Fails if the API was misused or anything is still held, and restores the defaults. */
  public static void verifyAndReset() {
    if (driver != null) {
      Map<String, Long> counts = Stream.of("violations", "contexts", "programs", "handles")
          .collect(Collectors.toMap(name -> name, StandIns::get));
      reset();
      assertThat(counts).allSatisfy((name, count) -> assertThat(count).as(name).isZero());
    }
  }

  /** Changes a setting. */
  public static void set(String name, long value) {
    driver.getFunction("standin_set").invokeVoid(new Object[] {name, value});
  }

  /** Reads a setting or a counter. */
  public static long get(String name) {
    return driver.getFunction("standin_get").invokeLong(new Object[] {name});
  }

  /** Gives a process only these of {@code driver}, {@code nvrtc}, {@code nvrtc13} and {@code cublas}. */
  public static ProcessBuilder provide(ProcessBuilder process, String... libraries) {
    if (install().isEmpty() && !realGpu()) {
      process.environment().put("LAGZERO_CACHE", home.resolve("cache").toString());
      process.environment().put("LD_LIBRARY_PATH",
          Arrays.stream(libraries).map(name -> home.resolve(name).toString()).collect(Collectors.joining(":")));
    }
    return process;
  }

  /** The folder of the stand-in for nvcc. */
  public static Path bin() {
    return home.resolve("bin");
  }
}
