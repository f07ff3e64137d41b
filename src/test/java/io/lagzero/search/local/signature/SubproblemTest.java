package io.lagzero.search.local.signature;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.design.Signature;
import io.lagzero.numeric.Xorshift32;
import io.lagzero.theory.Ideals;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubproblemTest {
  /** Random signs on the free points of each line. */
  private static List<int[]> shuffled(List<ArcLine> lines, Xorshift32 random) {
    return lines.stream().map(line -> IntStream.range(0, line.size())
        .map(i -> line.free[i] && random.nextInt() < 0 ? -line.x[i] : line.x[i]).toArray()).toList();
  }

  private static int product(int[] x, int lag) {
    return IntStream.range(0, x.length - lag).map(i -> x[i] * x[i + lag]).sum();
  }

  @ParameterizedTest
  @CsvSource({"300,33", "301,33", "302,32", "303,32", "600,64", "601,64", "90,12", "2001,20"})
  void noFreePointOfASkewSubproblemMovesAnOddLag(int n, int k) {
    for (Signature target : Ideals.signatures(n, k)) {
      Xorshift32 random = new Xorshift32(n, k);
      Subproblem subproblem = ResidualWalkTest.subproblem(target, SignatureMethod.SKEW_MEETING, random);
      Signature reached =
          Signature.ofBinary(subproblem.design(subproblem.halves(), shuffled(subproblem.halves(), random)), k);
      for (int lag = 1; lag < k; lag++) {
        int excess = reached.correlation(lag) - target.correlation(lag);
        assertThat(lag % 2 == 1 ? excess : excess % 8).as("lag %d", lag).isZero();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"400,33", "401,32", "402,31", "403,30", "1001,81", "3000,20"})
  void noFreePairMovesALagThatIsNoMultipleOfFour(int n, int k) {
    for (Signature target : Ideals.signatures(n, k)) {
      Xorshift32 random = new Xorshift32(n, k);
      Subproblem subproblem = ResidualWalkTest.subproblem(target, SignatureMethod.PAIRED_MEETING, random);
      Signature reached =
          Signature.ofBinary(subproblem.design(subproblem.halves(), shuffled(subproblem.halves(), random)), k);
      for (int lag = 1; lag < k; lag++) {
        int excess = reached.correlation(lag) - target.correlation(lag);
        assertThat(lag % 4 != 0 ? excess : excess % 16).as("lag %d", lag).isZero();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"MEETING,100,9", "MEETING,703,32", "SKEW_MEETING,100,9", "SKEW_MEETING,301,33", "SKEW_MEETING,1502,20",
      "PAIRED_MEETING,400,25", "PAIRED_MEETING,701,46", "PAIRED_MEETING,2503,21"})
  void theResidualsOfTwoArcsAdd(SignatureMethod method, int n, int k) {
    Signature target = Ideals.signatures(n, k).get(0);
    Xorshift32 random = new Xorshift32(n, k);
    Subproblem subproblem = ResidualWalkTest.subproblem(target, method, random);
    List<ArcLine> lines = subproblem.halves();
    List<int[]> states = shuffled(lines, random);
    Signature reached = Signature.ofBinary(subproblem.design(lines, states), k);
    for (int j = 1; j <= method.lags(k); j++) {
      int sum = 0;
      for (int arc = 0; arc < 2; arc++) {
        sum += lines.get(arc).residuals[j - 1] + (product(states.get(arc), j) - product(lines.get(arc).x, j)) / 4;
      }
      int lag = j * subproblem.stride;
      assertThat(4 * subproblem.stride * sum).isEqualTo(reached.correlation(lag) - target.correlation(lag));
    }
  }
}
