package io.lagzero.search.local.criterion;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.search.local.OrderedExecutorTest;
import io.lagzero.testing.Backends;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The walks of every back end take the steps of their plain definitions. */
class EnergyWalkTest {
  static void assertEqualsReference(int n, int k, boolean balanced, int steps, Backend backend) {
    EnergyWalk.Plan plan = new EnergyWalk.Plan(n, k, balanced, steps, n);
    assertThat(OrderedExecutorTest.outcomes(new EnergyWalkTask(plan), backend, 2)).as("N=%d, K=%d", n, k)
        .containsExactly(EnergyWalk.byDefinition(plan, 0), EnergyWalk.byDefinition(plan, 1));
  }

  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void energyWalksEqualTheirDefinition(String name) {
    try (Backend backend = Backends.open(name)) {
      assertEqualsReference(2, 1, false, 20, backend);
      assertEqualsReference(7, 6, true, 40, backend);
      assertEqualsReference(64, 17, false, 60, backend);
      assertEqualsReference(97, 70, true, 30, backend);
      assertEqualsReference(513, 9, false, 12, backend);
    }
  }

  @ParameterizedTest
  @CsvSource({"12,7", "30,9", "32,17", "100,32", "102,33", "18,10"})
  void aSkewWalkTakesTheCheapestMove(int n, int k) {
    for (int unit = 0; unit < 30; unit++) {
      EnergyWalk.Plan none = new EnergyWalk.Plan(n, k, false, 0, 1);
      Design start = new SkewEnergyWalk(none).walk(unit).design();
      long cheapest = IntStream.rangeClosed(0, n / 2).mapToLong(point ->
          none.energy(Design.of(n, i -> start.symbol(i) ^ (i == point || i == n - point ? 1 : 0)))).min().orElseThrow();
      assertThat(new SkewEnergyWalk(new EnergyWalk.Plan(n, k, false, 1, 1)).walk(unit).energy())
          .isEqualTo(cheapest >> 3);
    }
    Signature end = Signature.ofBinary(new SkewEnergyWalk(new EnergyWalk.Plan(n, k, false, 99, 1)).walk(0).design(), k);
    assertThat(IntStream.range(0, k / 2).map(j -> Math.abs(end.correlation(2 * j + 1)))).containsOnly(n % 4);
  }
}
