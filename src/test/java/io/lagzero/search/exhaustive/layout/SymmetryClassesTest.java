package io.lagzero.search.exhaustive.layout;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.search.Monitor;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymmetryClassesTest {
  /** OEIS A000011. The list is checked against this count as it is made. */
  @ParameterizedTest
  @CsvSource({"16,1162", "24,176906"})
  void listsOneMemberOfEachClass(int n, int classes) {
    CyclicWords cyclic = new CyclicWords(n, false);
    long[] members = SymmetryClasses.list(cyclic, Monitor.SILENT);
    assertThat(members).hasSize(classes).isSorted();
    assertThat(Arrays.stream(members).map(cyclic::classSize).sum()).isEqualTo(1L << n);
  }

  @Test
  void countsTheClassesOfTheLongestHalves() {
    assertThat(SymmetryClasses.count(new CyclicWords(32, false))).isEqualTo(33_588_234);
  }
}
