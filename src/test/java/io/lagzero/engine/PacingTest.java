package io.lagzero.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sizes of ranges and the division of work, on a clock that the test sets. */
class PacingTest {
  private static final double MILLI = 1e6;

  private final Balance balance = new Balance();
  private final Balance.Pace device = new Balance.Pace(true);
  private final List<Balance.Pace> cores = Stream.generate(() -> new Balance.Pace(false)).limit(8).toList();
  private final List<Balance.Pace> all = Stream.concat(Stream.of(device), cores.stream()).toList();

  /** The size that ranges settle at, if each takes a latency and then a nanosecond for each unit. */
  private static long settled(boolean onDevice, double latency) {
    RangeSizer sizer = new RangeSizer(onDevice);
    for (int range = 0; range < 60; range++) {
      long units = Math.max(1000, sizer.size());
      assertThat(latency + units).isLessThanOrEqualTo(501 * MILLI);
      sizer.learn(units, latency + units);
    }
    return sizer.size();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 55, 120})
  void launchesGrowUntilTheLatencyIsASmallPartOfThem(int millis) {
    long units = settled(true, millis * MILLI);
    assertThat(units / (units + millis * MILLI)).isGreaterThan(2.0 / 3);
  }

  @Test
  void withoutALatencyRangesTakeATenthOfASecond() {
    assertThat(settled(true, 0)).isBetween(90_000_000L, 110_000_000L);
    assertThat(settled(false, 0)).isBetween(90_000_000L, 110_000_000L);
  }

  @Test
  void sharesFollowTheRatesAndTheEndIsLeftToTheCores() {
    cores.forEach(core -> balance.learn(core, 1000, 100 * MILLI, 100 * MILLI));
    balance.learn(device, 2000, 100 * MILLI, MILLI);
    assertThat(balance.share(device, all, 100_000)).isBetween(19_999L, 20_000L);
    assertThat(balance.share(cores.get(0), all, 100_000)).isBetween(9999L, 10_000L);
    assertThat(balance.share(device, all, 7000)).isZero();
    assertThat(Balance.freeCores(all)).isEqualTo(8);
  }

  @Test
  void aCoreMakesWayForADeviceOnlyWhileThatGainsSomething() {
    for (int range = 0; range < 50; range++) {
      balance.learn(cores.get(0), 1000, 100 * MILLI, 100 * MILLI);
      balance.learn(device, 3000, 100 * MILLI, 95 * MILLI);
    }
    assertThat(Balance.freeCores(all)).isEqualTo(7);
    assertThat(balance.devicesPay()).isTrue();
    for (int range = 0; range < 50; range++) {
      balance.learn(device, 500, 100 * MILLI, 95 * MILLI);
    }
    assertThat(balance.devicesPay()).isFalse();
    assertThat(balance.share(device, all, 1_000_000)).isZero();
  }
}
