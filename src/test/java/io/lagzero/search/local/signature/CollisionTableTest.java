package io.lagzero.search.local.signature;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.numeric.SplitMix64;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CollisionTableTest {
  private static long report(int state, int energy) {
    return WalkPlan.report(0, state, 0, 0, energy);
  }

  private static List<Integer> add(CollisionTable table, int unit, long salt, long... reports) {
    List<Integer> met = new ArrayList<>();
    table.add(unit, salt, LongBuffer.wrap(reports), (report, other) -> met.add(other));
    return met;
  }

  @Test
  void onlyTheOtherArcOfTheSameSubproblemIsMet() {
    CollisionTable table = new CollisionTable(4096);
    long[] reports = IntStream.range(0, 100).mapToLong(state -> report(state, 5)).toArray();
    int last = CollisionTable.MAX_UNITS - 2;
    assertThat(add(table, last, 0, reports)).isEmpty();
    assertThat(add(table, 2, 0, reports)).isEmpty();
    assertThat(add(table, 3, SplitMix64.stream(1), reports)).isEmpty();
    assertThat(add(table, 5, 0, reports)).hasSize(100).containsOnly(last);
  }

  @Test
  void aFullTableKeepsTheStatesOfLeastEnergy() {
    CollisionTable table = new CollisionTable(4);
    add(table, 0, 0, IntStream.of(9, 3, 8, 7, 1, 6, 2, 5, 4).mapToLong(energy -> report(energy, energy)).toArray());
    assertThat(IntStream.rangeClosed(1, 9).filter(energy -> !add(table, 1, 0, report(energy, energy)).isEmpty()))
        .containsExactly(1, 2, 3, 4);
  }
}
