package io.lagzero.engine.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.engine.Kernels;
import io.lagzero.testing.StandIns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes from source to a loaded kernel, for drivers, toolkits and GPUs of different ages. */
class CompilationTest {
  @TempDir
  private Path cache;
  private String usualCache;

  @BeforeEach
  void emptyCache() {
    StandIns.reset();
    usualCache = System.setProperty("lagzero.cache", cache.toString());
  }

  @AfterEach
  void nothingWasMisusedOrLeaked() {
    Assumptions.assumeTrue(usualCache != null);
    System.setProperty("lagzero.cache", usualCache);
    StandIns.verifyAndReset();
  }

  /** Opens the back end with NVRTC alone, so that a real nvcc on the PATH plays no part. */
  private void openWithNvrtc() {
    CudaDevice.Facts facts = ((CudaDevice) CudaDevices.list().get(0)).facts();
    Modules modules = new Modules(List.of(Nvrtc.find().get(0)), KernelCache.standard());
    Kernels.on("cuda", new CudaDevice(0, facts, modules)).close();
  }

  @Test
  void theCacheIsKeyedByArchitectureAndMendsItself() throws IOException {
    openWithNvrtc();
    openWithNvrtc();
    assertThat(StandIns.get("compilations")).isEqualTo(1);
    Path image = cache.toFile().listFiles()[0].toPath();
    Files.write(image, Arrays.copyOf(Files.readAllBytes(image), 100));
    openWithNvrtc();
    assertThat(StandIns.get("compilations")).isEqualTo(2);
    StandIns.set("architecture", 75);
    openWithNvrtc();
    assertThat(StandIns.get("compilations")).isEqualTo(3);
    assertThat(cache.toFile().list()).hasSize(2);
  }

  @Test
  void aCacheThatCannotBeWrittenDoesNoHarm() throws IOException {
    System.setProperty("lagzero.cache", Files.createFile(cache.resolve("a file")).toString());
    openWithNvrtc();
    assertThat(StandIns.get("loads.cubin")).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"86, 12000, cubin", "75, 13000, cubin", "120, 12080, ptx"})
  void machineCodeServesAnOlderDriverAndPtxANewerGpu(int architecture, int driver, String route) {
    StandIns.set("architecture", architecture);
    StandIns.set("driver", driver);
    openWithNvrtc();
    assertThat(StandIns.get("loads." + route)).isEqualTo(1);
  }

  @Test
  void aDriverOlderThanTheToolkitIsNamed() {
    StandIns.set("driver", 11_080);
    assertThatThrownBy(this::openWithNvrtc).hasMessageContaining("UNSUPPORTED_PTX_VERSION")
        .hasMessageContaining("install a driver at least as new");
    StandIns.set("driver", 10_020);
    assertThatThrownBy(this::openWithNvrtc).hasMessageContaining("CUDA driver 10.2 is too old");
  }

  @Test
  void aCompilerErrorIsQuoted() {
    assertThatThrownBy(() -> Nvrtc.find().get(0).compile(Kernels.faulty(Kernels.Fault.SYNTAX).text(true),
        new KernelCompiler.Target(86, false))).hasMessageContaining("undeclared");
  }
}
