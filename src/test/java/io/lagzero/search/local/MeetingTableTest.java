package io.lagzero.search.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.design.SplitMix;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MeetingTableTest {
  private static long report(int state, int energy) {
    return Walks.report(0, state, 0, 0, energy);
  }

  private static List<Integer> add(MeetingTable table, int unit, long salt, long... reports) {
    List<Integer> met = new ArrayList<>();
    table.add(unit, salt, LongBuffer.wrap(reports), (report, other) -> met.add(other));
    return met;
  }

  @Test
  void onlyTheOtherArcOfTheSameFrameIsMet() {
    MeetingTable table = new MeetingTable(4096);
    long[] reports = IntStream.range(0, 100).mapToLong(state -> report(state, 5)).toArray();
    int last = MeetingTable.MAX_UNITS - 2;
    assertThat(add(table, last, 0, reports)).isEmpty();
    assertThat(add(table, 2, 0, reports)).isEmpty();
    assertThat(add(table, 3, SplitMix.stream(1), reports)).isEmpty();
    assertThat(add(table, 5, 0, reports)).hasSize(100).containsOnly(last);
  }

  @Test
  void aFullTableKeepsTheStatesOfLeastEnergy() {
    MeetingTable table = new MeetingTable(4);
    add(table, 0, 0, IntStream.of(9, 3, 8, 7, 1, 6, 2, 5, 4).mapToLong(energy -> report(energy, energy)).toArray());
    assertThat(IntStream.rangeClosed(1, 9).filter(energy -> !add(table, 1, 0, report(energy, energy)).isEmpty()))
        .containsExactly(1, 2, 3, 4);
  }
}
