package io.lagzero.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BestKTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 6, 200})
  void bothListsHoldWhatAStableSortPutsFirst(int capacity) {
    int[] estimates = new SplittableRandom(capacity).ints(100, 0, 20).toArray();
    Comparator<Integer> order = Comparator.comparingInt(move -> estimates[move]);
    BestK<Integer> best = new BestK<>(capacity, order.thenComparing(Comparator.naturalOrder()));
    Shortlist shortlist = new Shortlist(capacity);
    for (int move = 0; move < estimates.length; move++) {
      boolean wanted = shortlist.wants(estimates[move]);
      assertThat(best.add(move)).isEqualTo(wanted);
      assertThat(best.add(move)).as("a repeat").isFalse();
      if (wanted) {
        shortlist.add(move, estimates[move]);
      }
    }
    List<Integer> expected = IntStream.range(0, estimates.length).boxed().sorted(order).limit(capacity).toList();
    assertThat(best.toList()).isEqualTo(expected);
    assertThat(IntStream.range(0, shortlist.size()).map(shortlist::move).boxed().toList()).isEqualTo(expected);
  }

  @Test
  void aCacheComputesAgainOnlyAfterItWasFull() {
    BoundedCache<Integer, Integer> cache = new BoundedCache<>(2);
    List<Integer> computed = new ArrayList<>();
    for (int key : new int[] {1, 2, 1, 2, 3, 3, 1}) {
      assertThat(cache.get(key, each -> {
        computed.add(each);
        return -each;
      })).isEqualTo(-key);
    }
    assertThat(computed).containsExactly(1, 2, 3, 1);
  }
}
