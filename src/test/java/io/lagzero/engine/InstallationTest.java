package io.lagzero.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.Lagzero;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Cli;
import io.lagzero.testing.StandIns;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user meets on machines that lack a driver, a compiler, cuBLAS or the optional jars. Each is a process. */
class InstallationTest {
  private static final List<String> QUICK = List.of("-XX:TieredStopAtLevel=1", "--enable-native-access=ALL-UNNAMED");
  private static final String SEARCH = "search random -n 255 -k 16 --count 2e8 --time 200ms --json";
  private static final String ENDLESS = "search random -n 255 -k 16 --count 1e18 --time 5m --threads 1 --json";

  @BeforeEach
  void standIns() {
    StandIns.reset();
  }

  /** The command, with only these stand-ins and no nvcc. */
  private static ProcessBuilder with(String line, String... libraries) {
    ProcessBuilder process = StandIns.provide(Cli.process(QUICK, line), libraries);
    process.environment().put("PATH", "");
    return process;
  }

  /** The driver's stand-in needs g++, so the PATH has that and no nvcc but the one given. */
  private static ProcessBuilder withCompiler(ProcessBuilder process, String folder) {
    process.environment().put("PATH", folder + StandIns.onPath("g++").orElseThrow().getParent());
    return process;
  }

  private static String backend(Cli run) {
    assertThat(run.err()).isEmpty();
    return run.json().at("/stats/backend").asText();
  }

  /** Prints the back end that {@code auto} settles on, which a short search would not wait for. */
  static final class Choice {
    public static void main(String[] args) {
      try (Lagzero lagzero = Lagzero.open("auto", 1, List.of(), System.err::println)) {
        System.out.print(lagzero.backend());
      }
    }
  }

  private static ProcessBuilder choice(String... libraries) {
    ProcessBuilder process = with("", libraries);
    process.command().set(process.command().size() - 1, Choice.class.getName());
    return process;
  }

  /** Sends an endless search a signal once its first line has come on standard error. */
  private static Cli stopAtFirstLine(ProcessBuilder builder) throws IOException, InterruptedException {
    Process process = builder.start();
    try (BufferedReader err = process.errorReader()) {
      String first = err.readLine();
      process.toHandle().destroy();
      String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Cli(process.waitFor(), out, first + "\n" + err.lines().collect(Collectors.joining("\n")));
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void withoutADriverCudaSaysWhatToInstall() {
    Cli run = Cli.finish(with(SEARCH + " --backend cuda"));
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("no NVIDIA driver", "install").hasLineCount(1);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void withoutAGpuAutoIsSilentAndLoadsNoGpuLibrary(@TempDir Path folder) throws IOException {
    Assumptions.assumeFalse(Drivers.seesGpu(), "this machine may have a GPU");
    Path classes = folder.resolve("classes");
    assertThat(backend(Cli.finish(Cli.process(List.of("-Xlog:class+load:file=" + classes), SEARCH)))).isEqualTo("cpu");
    assertThat(Files.readString(classes)).contains("io.lagzero.engine.Drivers")
        .doesNotContain("] jcuda.", "] com.aparapi.", "] com.sun.jna.");
  }

  /** The launch that fails comes after those of the known-answer test and the warm-up, so the GPU had joined. */
  @Test
  void autoGivesWorkToAGpu() throws IOException, InterruptedException {
    ProcessBuilder process = withCompiler(with(ENDLESS, "driver", "nvrtc"), "");
    process.environment().put("STANDIN", "fail.launch.0=6");
    assertThat(stopAtFirstLine(process).err()).contains("cuda device 0", "LAUNCH_FAILED", "goes to the CPU");
  }

  @Test
  void autoEndsCleanlyWhileADriverStillStarts() throws IOException, InterruptedException {
    ProcessBuilder process = with(ENDLESS, "driver");
    process.environment().put("STANDIN", "stall=1");
    Cli run = stopAtFirstLine(process);
    assertThat(run.err()).startsWith("stalled").doesNotContain("torn down", "GPU");
    assertThat(run.code()).as("the code of the signal").isEqualTo(143);
    assertThat(run.out()).contains("\"sequence\"").containsPattern("\"backend\" ?: \"cpu\"");
  }

  @Test
  void anNvccThatStillRunsAtTheEndLeavesNothing(@TempDir Path bin, @TempDir Path temporary)
      throws IOException, InterruptedException {
    Path nvcc = Files.writeString(bin.resolve("nvcc"), """
        #!/bin/sh
        echo half > "$TMPDIR/part"
        echo $$ > /proc/$PPID/fd/2
        exec /bin/sleep 600
        """);
    assertThat(nvcc.toFile().setExecutable(true)).isTrue();
    ProcessBuilder process = with(ENDLESS, "driver");
    process.command().add(1, "-Djava.io.tmpdir=" + temporary);
    process.environment().put("PATH", bin.toString());
    Cli run = stopAtFirstLine(process);
    assertThat(run.code()).isEqualTo(143);
    assertThat(run.err()).doesNotContain("GPU");
    assertThat(temporary).isEmptyDirectory();
    // A process that has ended has no command, whether or not it has been reaped.
    assertThat(ProcessHandle.of(Long.parseLong(run.err().lines().findFirst().orElseThrow()))
        .flatMap(handle -> handle.info().command())).isEmpty();
  }

  @Test
  void autoSaysWhyItLeavesABrokenGpu() {
    ProcessBuilder process = withCompiler(choice("driver", "nvrtc"), "");
    process.environment().put("STANDIN", "wrong.0=1");
    Cli run = Cli.finish(process);
    assertThat(run.out()).isIn("cpu", "opencl");
    assertThat(run.err()).contains("known-answer test").hasLineCount(1);
  }

  @Test
  void nvccServesWithoutNvrtcAndTheCpuWithoutCublas() {
    Cli run = Cli.finish(withCompiler(with("devices", "driver"), StandIns.bin() + ":"));
    assertThat(run.out()).containsPattern("cuda +0 +ready").contains("nvcc 12.99.0", "cuBLAS 12 is missing",
        "auto takes cuda");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void nvrtc13ServesWithoutNvcc() {
    Cli run = Cli.finish(withCompiler(with("devices", "driver", "nvrtc13"), ""));
    assertThat(run.out()).containsPattern("cuda +0 +ready").contains("NVRTC 13.99");
  }

  @Test
  void aGpuWithoutACompilerGetsOneLine() {
    Assumptions.assumeFalse(Drivers.seesGpu(), "OpenCL may reach this machine's GPU");
    Cli run = Cli.finish(choice("driver"));
    assertThat(run.out()).isEqualTo("cpu");
    assertThat(run.err()).contains("no GPU is used, because CUDA has no compiler").hasLineCount(1);
  }

  /** Oclgrind plays the GPU's OpenCL driver. */
  @Test
  void withoutACompilerCudaRefusesAndAutoGoesThroughOpenCl() {
    Cli refused = Cli.finish(with(SEARCH + " --backend cuda", "driver"));
    assertThat(refused.code()).isEqualTo(1);
    assertThat(refused.err()).contains("NVRTC 12", "nvcc");
    if (StandIns.onPath("oclgrind").isEmpty()) {
      Backends.absent("oclgrind is not installed");
    }
    ProcessBuilder process = choice("driver");
    process.command().add(0, StandIns.onPath("oclgrind").orElseThrow().toString());
    process.environment().put("OCL_ICD_VENDORS", "/etc/OpenCL/vendors");
    assertThat(Cli.finish(process)).isEqualTo(new Cli(0, "opencl", ""));
  }

  @Test
  void withoutTheOptionalJarsTheCpuIsLeft() {
    ProcessBuilder process = with("devices", "driver", "nvrtc");
    process.command().replaceAll(word -> Arrays.stream(word.split(File.pathSeparator))
        .filter(entry -> !entry.matches(".*(jcuda|aparapi|jna)[^/]*\\.jar|.*jcublas.*"))
        .collect(Collectors.joining(File.pathSeparator)));
    Cli run = Cli.finish(process);
    assertThat(run.out()).containsPattern("cuda .*unusable .*jars").containsPattern("opencl .*unusable .*jars")
        .contains("auto takes cpu");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void withoutAnOpenClDeviceItSaysWhatToInstall(@TempDir Path empty) {
    ProcessBuilder process = with(SEARCH + " --backend opencl");
    process.environment().put("OCL_ICD_VENDORS", empty.toString());
    Cli run = Cli.finish(process);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("pocl-opencl-icd").hasLineCount(1);
  }
}
