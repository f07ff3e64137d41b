package io.lagzero.engine.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.engine.KernelSource;
import io.lagzero.engine.Kernels;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Compiles every kernel with each real NVRTC that is installed. It runs alone, since other tests load the stand-in. */
@EnabledIfSystemProperty(named = "lagzero.nvrtc", matches = "true")
class NvrtcTest {
  @Test
  void everyKernelCompiles() {
    List<KernelCompiler> compilers = Nvrtc.find();
    assertThat(compilers).as("NVRTC on the library path").isNotEmpty();
    for (KernelCompiler nvrtc : compilers) {
      assertThat(nvrtc.name()).as("the stand-in").doesNotEndWith(".99");
      for (KernelSource source : Kernels.usual()) {
        assertThat(nvrtc.compile(source.text(true), new KernelCompiler.Target(80, false)).orElseThrow())
            .as("%s", source).startsWith(0x7f, 'E', 'L', 'F');
      }
      byte[] ptx = nvrtc.compile(Kernels.usual().get(0).text(true), new KernelCompiler.Target(75, true)).orElseThrow();
      assertThat(new String(ptx, StandardCharsets.UTF_8)).contains(".entry " + KernelSource.ENTRY);
      assertThat(nvrtc.compile("", new KernelCompiler.Target(990, false))).isEmpty();
      assertThatThrownBy(() -> nvrtc.compile(Kernels.faulty(Kernels.Fault.SYNTAX).text(true),
          new KernelCompiler.Target(80, false))).hasMessageContaining("undeclared");
      System.out.println(nvrtc.name() + " compiled " + Kernels.usual().size() + " kernels");
    }
  }
}
