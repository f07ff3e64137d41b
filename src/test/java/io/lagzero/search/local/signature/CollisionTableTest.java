package io.lagzero.search.local.signature;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.LongBuffer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CollisionTableTest {
  private static long report(int state, int energy) {
    return WalkPlan.report(0, state, 0, 0, energy);
  }

  private static int add(CollisionTable table, int unit, int line, long... reports) {
    return table.add(unit, line, LongBuffer.wrap(reports)).otherUnit();
  }

  @Test
  void onlyTheOtherArcOfTheSameSubproblemIsMet() {
    CollisionTable table = new CollisionTable(1 << 16);
    long[] reports = IntStream.range(0, 100).mapToLong(state -> report(state, 5)).toArray();
    int last = CollisionTable.MAX_UNITS - 1;
    assertThat(add(table, last, 0, reports)).isNegative();
    assertThat(add(table, 2, 0, reports)).isNegative();
    assertThat(add(table, 3, 3, reports)).isNegative();
    assertThat(table.add(5, 1, LongBuffer.wrap(new long[] {report(100, 5), reports[70], reports[3]})))
        .isEqualTo(new CollisionTable.Match(reports[70], last));
  }

  @Test
  void aSlotKeepsTheStateOfLeastEnergyWithItsWalk() {
    CollisionTable table = new CollisionTable(1);
    IntStream.of(9, 3, 8, 7, 1, 6, 2, 5, 4).forEach(energy -> add(table, 10 * energy, 0, report(energy, energy)));
    assertThat(IntStream.rangeClosed(1, 4).map(energy -> add(table, 1, 1, report(energy, energy))))
        .containsExactly(10, -1, -1, -1);
  }
}
