package io.lagzero.search.exhaustive;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Problem;
import io.lagzero.result.Result;
import io.lagzero.result.sweep.SweepSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the table in the manual to its witnesses, and to the search where that is quick. */
class PartialHadamardTest {
  static List<Arguments> rows() throws IOException {
    return Pattern.compile("(?m)^\\| (\\d+) \\| (\\d+) \\| (\\d+) \\| `([01]+)` \\|")
        .matcher(Files.readString(Path.of("docs/methods/partial-hadamard.md"))).results()
        .map(row -> Arguments.of(row.group(1), row.group(2), row.group(3), row.group(4))).toList();
  }

  @Test
  void theTableHasEveryMultipleOfFour() throws IOException {
    assertThat(rows()).map(row -> Integer.valueOf((String) row.get()[0]))
        .isEqualTo(IntStream.rangeClosed(1, 16).mapToObj(quarter -> 4 * quarter).toList());
  }

  @ParameterizedTest
  @MethodSource("rows")
  void theShiftsOfAWitnessAreBalancedAndOrthogonal(int n, int k, int count, String witness) {
    assertThat(witness).hasSize(n);
    assertThat(witness.replace("0", "")).hasSize(n / 2);
    for (int lag = 1; lag < k; lag++) {
      String shifted = witness.substring(lag) + witness.substring(0, lag);
      assertThat(IntStream.range(0, n).filter(i -> witness.charAt(i) == shifted.charAt(i)).count()).isEqualTo(n / 2);
    }
    if (n <= 40) {
      Result result = ExhaustiveSearchTest.search(SweepSpec.ideal(Problem.hrf(n, k), 1));
      assertThat(result.best().design()).hasToString(witness);
      assertThat(result.stats().optimalCount()).isEqualTo(count);
      assertThat(ExhaustiveSearchTest.search(SweepSpec.ideal(Problem.hrf(n, k + 1), 1)).designs()).isEmpty();
    }
  }
}
