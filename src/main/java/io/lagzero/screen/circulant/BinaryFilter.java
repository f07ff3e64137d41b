package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.numeric.sliced.MaskedCounts;
import io.lagzero.numeric.sliced.Planes;
import io.lagzero.numeric.sliced.SlicedRows;

/**
 * The {@link BlockFilter} for binary sequences, in plain loops. It counts the first lags of all of them
 * ({@link SlicedCorrelations}), tests those by the two traces ({@link LaneBudget}), and hands what is left to the
 * {@link LaterStages}. How many lags it counts, its <em>depth</em>, follows the share that survives, and changes
 * nothing but the speed.
 */
final class BinaryFilter implements BlockFilter {
  /** With fewer lags, Levinson's recursion rules out little that the traces do not. */
  private static final int LEAST_LEVINSON_DEPTH = 7;

  private final SequenceShape shape;
  private final long[][] columns;
  private final int group;
  /** Whether so much passes the two traces at every lag that Levinson's recursion pays. */
  private final boolean looseTraces;
  private final SlicedRows rows;
  private final int[] unused = new int[Planes.MOST_LENGTH];
  private final SlicedCorrelations correlations;
  private final LaneBudget budget;
  private final LaterStages later;
  private final int[] lost;
  private final int[] lanes;
  private int depth;

  BinaryFilter(Problem problem, long[][] columns) {
    this.shape = SequenceShape.of(problem);
    this.columns = columns;
    this.group = Math.min(columns.length, MaskedCounts.bestGroup(shape.n()));
    this.looseTraces = problem.criterion().allows().isPhi()
        && (shape.hasLooseTraces() || problem.criterion().allows().power() > 1);
    this.rows = new SlicedRows(shape.n());
    this.correlations = new SlicedCorrelations(shape, rows, group);
    this.budget = new LaneBudget(shape);
    this.later = new LaterStages(problem);
    this.lost = new int[rows.capacity()];
    this.lanes = new int[SlicedRows.mostRows(shape.n())];
    this.depth = shape.k() / 2;
  }

  @Override
  public void filter(int count, SlicedRows.Source source, Survivors survivors) {
    correlations.load(count, source);
    rows.writeUnused(unused);
    for (int first = 0; first < columns.length; first += group) {
      int size = Math.min(group, columns.length - first);
      update(survivors.thresholds());
      int rowSumPlaces = usesLevinson() ? budget.rowSumPlaces() : 0;
      LagFields[] fields = correlations.compute(columns, first, size, depth, rowSumPlaces, budget.lagPlaces(depth));
      int kept = 0;
      for (int i = 0; i < size; i++) {
        kept += test(fields[i], source, first + i, survivors);
      }
      adapt((double) kept / count / size);
    }
  }

  private void update(Thresholds thresholds) {
    if (later.update(thresholds)) {
      budget.set(thresholds);
    }
  }

  /** Passes on the survivors of one column, and returns how many of them more lags might have ruled out. */
  private int test(LagFields fields, SlicedRows.Source source, int column, Survivors survivors) {
    update(survivors.thresholds());
    int length = fields.length();
    System.arraycopy(unused, 0, lost, 0, length);
    budget.test(fields, depth, lost);
    int size = list(lost, fields.overflows, length);
    size = usesLevinson() ? later.recurse(fields, depth, lanes, size) : size;
    for (int i = 0; i < size; i++) {
      if (later.mayReach(fields, depth, lanes[i], source, columns[column])) {
        survivors.keep(fields.row(lanes[i]), column);
      }
    }
    keepOverflows(fields, column, survivors);
    return size;
  }

  private void keepOverflows(LagFields fields, int column, Survivors survivors) {
    int length = fields.length();
    for (int i = 0; i < length; i++) {
      for (int bits = fields.overflows[i] & ~unused[i]; bits != 0; bits &= bits - 1) {
        survivors.keep(Integer.numberOfTrailingZeros(bits) * length + i, column);
      }
    }
  }

  /** Lists the lanes that are in neither plane, and returns their number. */
  private int list(int[] first, int[] second, int length) {
    int size = 0;
    for (int i = 0; i < length; i++) {
      for (int bits = ~(first[i] | second[i]); bits != 0; bits &= bits - 1) {
        lanes[size++] = Integer.SIZE * i + Integer.numberOfTrailingZeros(bits);
      }
    }
    return size;
  }

  private boolean usesLevinson() {
    return looseTraces && depth >= LEAST_LEVINSON_DEPTH;
  }

  /** Weighs one more lag for every sequence against the later stages for the survivors, in rough nanoseconds. */
  private void adapt(double share) {
    int words = shape.words();
    // A block of long rows does not fit the cache.
    double lag = 0.2 + (words > 8 ? 0.012 : 0.005) * shape.n() / group + (usesLevinson() ? 0.1 * depth : 0);
    double each = later.moments() == null ? 1.5 * words + depth : 4;
    double survivors = share * (35 + 3 * (depth + words) + (usesLevinson() ? depth * each : 0));
    if (survivors > (usesLevinson() ? 2.5 : 1.5) * lag) {
      depth = Math.min(shape.k() - 1, depth + 1);
    } else if (survivors < (usesLevinson() ? 0.8 : 0.4) * lag && depth > 1) {
      depth--;
    }
  }
}
