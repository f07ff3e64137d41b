package io.lagzero.result.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RangesTest {
  @Property(tries = 200, seed = "6")
  void behavesAsASetOfUnits(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Ranges ranges = Ranges.EMPTY;
    BitSet units = new BitSet();
    for (int step = 0; step < 12; step++) {
      int from = random.nextInt(40);
      int to = from + random.nextInt(10);
      boolean add = random.nextBoolean();
      assertThat(ranges.overlaps(Ranges.of(from, to))).isEqualTo(!units.get(from, to).isEmpty());
      ranges = add ? ranges.plus(Ranges.of(from, to)) : ranges.minus(Ranges.of(from, to));
      units.set(from, to, add);
      assertThat(ranges.spans().stream().flatMapToLong(span -> LongStream.range(span.from(), span.to())).toArray())
          .isEqualTo(units.stream().asLongStream().toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 6, 7, 1000, Long.MAX_VALUE})
  void shardsCoverEveryUnitOnce(long units) {
    List<Ranges> parts = IntStream.range(0, 7).mapToObj(index -> new Shard(index, 7).of(units)).toList();
    assertThat(parts.stream().mapToLong(Ranges::size).sum()).isEqualTo(units);
    assertThat(parts.stream().reduce(Ranges.EMPTY, Ranges::plus)).isEqualTo(Ranges.of(0, units));
  }
}
