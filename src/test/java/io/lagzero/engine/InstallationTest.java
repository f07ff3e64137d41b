package io.lagzero.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.testing.Backends;
import io.lagzero.testing.Cli;
import io.lagzero.testing.StandIns;
import java.io.File;
import java.io.IOException;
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

  @Test
  void autoTakesAWorkingGpu() {
    assertThat(backend(Cli.finish(withCompiler(with(SEARCH, "driver", "nvrtc"), "")))).isEqualTo("cuda");
  }

  @Test
  void autoSaysWhyItLeavesABrokenGpu() {
    ProcessBuilder process = withCompiler(with(SEARCH, "driver", "nvrtc"), "");
    process.environment().put("STANDIN", "wrong.0=1");
    Cli run = Cli.finish(process);
    assertThat(run.json().at("/stats/backend").asText()).isNotEqualTo("cuda");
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
    Cli run = Cli.finish(with(SEARCH, "driver"));
    assertThat(run.json().at("/stats/backend").asText()).isEqualTo("cpu");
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
    ProcessBuilder process = with(SEARCH, "driver");
    process.command().add(0, StandIns.onPath("oclgrind").orElseThrow().toString());
    process.environment().put("OCL_ICD_VENDORS", "/etc/OpenCL/vendors");
    assertThat(backend(Cli.finish(process))).isEqualTo("opencl");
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
