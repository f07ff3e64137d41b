package io.lagzero.search.anneal;

import io.lagzero.experiment.Analysis;
import io.lagzero.experiment.Basis;
import io.lagzero.experiment.plan.Condition;
import io.lagzero.experiment.plan.Protocol;
import io.lagzero.experiment.plan.Timetable;
import io.lagzero.numeric.BoundedCache;
import io.lagzero.numeric.SplitMix64;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The whitened regressors of single events under one analysis, by duration and onset. Any thread may ask. */
final class Responses {
  /** About how many numbers the cache may hold. */
  private static final int CACHED = 1 << 22;

  /**
   * What one event adds to one regressor.
   *
   * @param key which event and column it is
   * @param first the volume of the first value
   * @param values the whitened values
   * @param loadings their inner products with the orthonormal drift
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Response(long key, int first, double[] values, double[] loadings) {}

  final int volumes;
  final int columns;
  final int regressors;
  final int terms;
  private final Protocol protocol;
  private final Analysis analysis;
  private final Basis basis;
  private final double[][] drift;
  private final List<Double> durations;
  /** By condition and phase. */
  private final int[][] durationOf;
  private final int[] firstType;
  private final long ticks;
  /** Threads may race for a place. Each finds a whole response or none, since the fields of a record are final. */
  private final @Nullable Response[] cache;
  /** Events at the same point between two volumes share their values, which keeps those in the processor's cache. */
  private final BoundedCache<Values, double[]> shared = new BoundedCache<>(1 << 14);

  /** The methods that a record would generate are slow until they are compiled, which a short search feels. */
  private record Values(int shape, long since, int length, boolean atStart) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Values that && shape == that.shape && since == that.since && length == that.length
          && atStart == that.atStart;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(SplitMix64.mix(since + 31L * shape)) + length;
    }
  }

  Responses(Timetable timetable, Analysis analysis) {
    protocol = timetable.protocol();
    this.analysis = analysis;
    basis = analysis.basis().tabulated();
    volumes = timetable.volumes();
    columns = basis.columns();
    regressors = protocol.types().size() * columns;
    drift = analysis.noise().whitenedBasis(analysis.drift(), volumes, protocol.tr()).toArray(double[][]::new);
    terms = drift.length;
    durations = protocol.conditions().stream().flatMap(each -> each.phases().stream()).map(Condition.Phase::duration)
        .distinct().toList();
    durationOf = protocol.conditions().stream()
        .map(each -> each.phases().stream().mapToInt(phase -> durations.indexOf(phase.duration())).toArray())
        .toArray(int[][]::new);
    firstType = protocol.conditions().stream().mapToInt(each -> protocol.types().indexOf(each.types().get(0)))
        .toArray();
    ticks = timetable.end() + 1L;
    double size = terms + 8 + basis.reach(Collections.max(durations)) / protocol.tr() / basis.interest();
    long places = Math.min(2 * ticks * durations.size() * columns, (long) (CACHED / size) + 1);
    cache = new Response[(int) Long.highestOneBit(places)];
  }

  /** The first regressor of a phase. */
  int regressor(int condition, int phase) {
    return (firstType[condition] + phase) * columns;
  }

  Response of(int condition, int phase, int tick, int column) {
    int duration = durationOf[condition][phase];
    long key = (duration * ticks + tick) * columns + column;
    int place = (int) key & (cache.length - 1);
    Response response = cache[place];
    if (response == null || response.key() != key) {
      response = compute(key, duration, tick * protocol.timing().grid(), column);
      cache[place] = response;
    }
    return response;
  }

  private Response compute(long key, int duration, double onset, int column) {
    double tr = protocol.tr();
    double begins = onset + (basis instanceof Basis.Fir fir ? column * fir.step() : 0);
    double ends = basis instanceof Basis.Fir fir ? begins + fir.step() : onset + basis.reach(durations.get(duration));
    int first = (int) Math.min(volumes, Math.max(0, Math.ceil(begins / tr - analysis.sliceRef() - 1e-6)));
    // Whitening carries the last value into one more volume.
    int end = (int) Math.max(first, Math.min(volumes, Math.floor(ends / tr - analysis.sliceRef() + 1e-6) + 2));
    long since = Math.round(((first + analysis.sliceRef()) * tr - onset) * 1e10);
    double[] values = shared.get(new Values(duration * columns + column, since, end - first, first == 0),
        wanted -> whitened(wanted, durations.get(duration), column));
    double[] loadings = new double[terms];
    for (int term = 0; term < terms; term++) {
      for (int i = 0; i < values.length; i++) {
        loadings[term] += values[i] * drift[term][first + i];
      }
    }
    return new Response(key, first, values, loadings);
  }

  /** The values depend on the key alone, so it does not matter which thread or onset asks first. */
  private double[] whitened(Values wanted, double duration, int column) {
    int lead = wanted.atStart() ? 0 : 1;
    double[] plain = new double[wanted.length() + 1];
    for (int i = 0; i < wanted.length(); i++) {
      plain[lead + i] = basis.response(column, (double) wanted.since() / 1e10 + i * protocol.tr(), duration);
    }
    return Arrays.copyOfRange(analysis.noise().whiten(plain), lead, lead + wanted.length());
  }
}
