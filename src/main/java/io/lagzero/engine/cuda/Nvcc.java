package io.lagzero.engine.cuda;

import io.lagzero.design.FailureException;
import io.lagzero.engine.DeviceException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nvcc on the PATH, of any version. It serves where NVRTC is missing. */
final class Nvcc implements KernelCompiler {
  private static final Pattern VERSION = Pattern.compile("release [\\d.]+, V([\\d.]+)");
  private static final int MOST_MINUTES = 10;

  private final Path program;
  private @Nullable String name;

  private Nvcc(Path program) {
    this.program = program;
  }

  static Optional<Nvcc> find() {
    for (String folder : Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1)) {
      File file = new File(folder, File.separatorChar == '/' ? "nvcc" : "nvcc.exe");
      if (file.isAbsolute() && file.isFile() && file.canExecute()) {
        return Optional.of(new Nvcc(file.toPath()));
      }
    }
    return Optional.empty();
  }

  @Override
  public synchronized String name() {
    if (name == null) {
      try (Scratch scratch = new Scratch()) {
        Matcher version = VERSION.matcher(execute(scratch, List.of("--version")));
        name = "nvcc " + (version.find() ? version.group(1) : "of unknown version");
      }
    }
    return name;
  }

  @Override
  public Optional<byte[]> compile(String source, Target target) {
    return compile(source, target, List.of(), log -> {});
  }

  /** Compiles with further options, and hands over what nvcc printed. */
  Optional<byte[]> compile(String source, Target target, List<String> options, Consumer<String> printed) {
    try (Scratch scratch = new Scratch()) {
      Files.writeString(scratch.folder().resolve("lagzero.cu"), source);
      List<String> arguments = new ArrayList<>(
          List.of(target.ptx() ? "--ptx" : "--cubin", target.option(), "--output-file", "image", "lagzero.cu"));
      arguments.addAll(options);
      printed.accept(execute(scratch, arguments));
      return Optional.of(Files.readAllBytes(scratch.folder().resolve("image")));
    } catch (IOException e) {
      throw new DeviceException("cannot pass a kernel through nvcc: " + e.getMessage(), e);
    } catch (DeviceException e) {
      if (String.valueOf(e.getMessage()).matches("(?s).*(Unsupported gpu architecture|'gpu-architecture').*")) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private String execute(Scratch scratch, List<String> arguments) {
    Path log = scratch.folder().resolve("log");
    try {
      Process process = scratch.start(
          new ProcessBuilder(Stream.concat(Stream.of(program.toString()), arguments.stream()).toList())
              .redirectErrorStream(true).redirectOutput(log.toFile()));
      if (!process.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
        throw new DeviceException("nvcc did not finish in " + MOST_MINUTES + " minutes");
      }
      String printed = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
      if (process.exitValue() != 0) {
        throw new DeviceException("nvcc failed: " + KernelCompiler.gist(printed));
      }
      return printed;
    } catch (IOException e) {
      throw new DeviceException("cannot run " + program + ": " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FailureException("interrupted", e);
    }
  }
}
