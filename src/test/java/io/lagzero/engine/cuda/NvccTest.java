package io.lagzero.engine.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.engine.DeviceException;
import io.lagzero.engine.KernelSource;
import io.lagzero.engine.Kernels;
import java.io.File;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles every kernel with the real nvcc, by the route that the back end takes where NVRTC is missing. */
class NvccTest {
  private static final String NO_SPILLS = " 0 bytes spill stores, 0 bytes spill loads";

  private static Nvcc nvcc() {
    return Nvcc.find().orElseGet(() -> Assumptions.abort("nvcc is not on the PATH"));
  }

  /** What ptxas says of the kernel's registers. */
  private static String usage(KernelSource source, int architecture) {
    StringBuilder log = new StringBuilder();
    byte[] cubin = nvcc().compile(source.text(true), new KernelCompiler.Target(architecture, false),
        List.of("--resource-usage"), log::append)
        .orElseGet(() -> Assumptions.abort("this nvcc does not know sm_" + architecture));
    assertThat(cubin).startsWith(0x7f, 'E', 'L', 'F');
    return log.toString();
  }

  @ParameterizedTest
  @ValueSource(ints = {80, 120})
  void everyKernelCompilesWithoutSpills(int architecture) {
    assertNoSpills(Kernels.usual(), architecture);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {75, 90})
  void everyKernelCompilesWithoutSpillsForMoreArchitectures(int architecture) {
    assertNoSpills(Kernels.usual(), architecture);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {75, 80, 90, 120})
  void noKernelSpillsAtALargeSize(int architecture) {
    assertNoSpills(Kernels.cases().stream().flatMap(each -> each.large().stream()).toList(), architecture);
  }

  private static void assertNoSpills(List<KernelSource> sources, int architecture) {
    nvcc();
    assertThat(sources).isNotEmpty();
    sources.parallelStream().forEach(source -> {
      String usage = usage(source, architecture);
      assertThat(usage).as("%s for sm_%d", source, architecture)
          .contains("entry function '" + KernelSource.ENTRY + "'", NO_SPILLS)
          .doesNotContainPattern("[1-9]\\d* bytes spill");
      Matcher figures = Pattern.compile("(?s)(\\d+ bytes stack frame).*Used (\\d+ registers)").matcher(usage);
      assertThat(figures.find()).isTrue();
      System.out.printf("sm_%d %s: %s, %s%n", architecture, source.files(), figures.group(2), figures.group(1));
    });
  }

  @Test
  void theCheckFindsASpill() {
    assertThat(usage(Kernels.faulty(Kernels.Fault.SPILL), 80)).containsPattern("[1-9]\\d* bytes spill");
  }

  @Test
  void everyKernelFileIsEnrolledInTheChecks() {
    assertThat(Kernels.usual().stream().flatMap(source -> source.files().stream()))
        .contains(new File("kernels").list((folder, name) -> !name.equals("portable.h")));
  }

  @Test
  void anUnknownArchitectureIsNoErrorAndBadSourceIs() {
    Nvcc nvcc = nvcc();
    assertThat(nvcc.name()).matches("nvcc \\d+\\.\\d+\\.\\d+");
    assertThat(nvcc.compile("", new KernelCompiler.Target(990, false))).isEmpty();
    assertThatThrownBy(() -> nvcc.compile(Kernels.faulty(Kernels.Fault.SYNTAX).text(true),
        new KernelCompiler.Target(80, true))).isInstanceOf(DeviceException.class).hasMessageContaining("undeclared");
  }
}
