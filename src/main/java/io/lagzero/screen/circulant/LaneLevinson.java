package io.lagzero.screen.circulant;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Rank;
import java.util.Arrays;

/**
 * The tests of {@link ToeplitzBound} on the first m lags of many sequences at once, in loops that become vector
 * instructions. It serves one thread.
 *
 * <p>Rounding. Let u = 2⁻⁵³, let P = Π(1 + |κ_n|) as computed, which bounds ‖a_m‖₁, and let g ≥ N‖B⁻¹‖. One order
 * multiplies the residual ‖B_m·a_m − e_m·(1, 0, …)′‖_∞ by at most 1 + |κ| and adds at most (m+6)uPN, so it ends below
 * (m+6)²uPN/2. Then e_m has a relative error of at most η = g√(m+1)·(m+6)²uP/2, a_m one of 2η, and the bounds one of
 * 7Kη, to first order. The test leaves the room 8(K+6)^3.5·uPg, and keeps the candidate if that exceeds 1%. It needs g
 * only for a design that reaches the cut-off c. With x = Nc/4, that is Kx for p ≥ 1, and 2.72·x^K by the determinant
 * for p &lt; 1. For E and p above 8, B is shifted by 10⁻⁴·N less than the floor, so g = 10⁴, and the candidate goes
 * once an error is below −N times that room.
 */
final class LaneLevinson {
  /** From this depth on, a run of half the order goes first, since the recursion costs the square of its order. */
  private static final int TWO_RUNS_DEPTH = 18;
  private static final int SLOTS = 134;
  /** A shorter batch is padded, for the reason that {@code Planes.LEAST_LENGTH} gives. */
  private static final int LEAST_SLOTS = 80;
  /** A matrix that must be kept stays this far from singular after the shift, relative to N. */
  private static final double SHIFT_ROOM = 1e-4;
  /** The room for rounding is a bound of first order, so it is trusted only while it is this small. */
  private static final double MOST_ROOM = 1e-2;

  private final int n;
  private final int k;
  private final Allowance allows;
  private final boolean byFloor;
  /** By lag and slot, the first row of B. */
  private final double[][] entries;
  /** By lag and slot. The leading 1 is not stored. */
  private final double[][] predictors;
  private final int[] batch = new int[SLOTS];
  private final int[] correlations = new int[SLOTS];
  private final double[] biases = new double[SLOTS];
  private final double[] errors = new double[SLOTS];
  /** The least error so far, each with its room for rounding. */
  private final double[] leastErrors = new double[SLOTS];
  /** Π (1 + |reflection|), which bounds the growth of rounding errors. */
  private final double[] growths = new double[SLOTS];
  /** The determinant so far, in units of N. */
  private final double[] determinants = new double[SLOTS];
  /** Σ a_j² and Σ j·a_j², for j from 1 on. */
  private final double[] norms = new double[SLOTS];
  private final double[] moments = new double[SLOTS];
  private double ceiling;
  private double shift;
  private double roomPerGrowth = Double.POSITIVE_INFINITY;

  LaneLevinson(SequenceShape shape, Criterion criterion) {
    this.n = shape.n();
    this.k = shape.k();
    this.allows = criterion.allows();
    this.byFloor = Thresholds.usesFloor(criterion);
    this.entries = new double[k][SLOTS];
    this.predictors = new double[k][SLOTS];
  }

  /** Takes a new cut-off. */
  void set(Rank cutoff) {
    ceiling = cutoff.ceiling();
    shift = byFloor ? Math.max(0, 4 * allows.leastEigenvalue(k, cutoff)) - SHIFT_ROOM * n : 0;
    double excess = Math.max(1, n * ceiling / 4);
    // At least N·‖B⁻¹‖, for any design that reaches the cut-off.
    double condition = byFloor ? 1 / SHIFT_ROOM : allows.power() >= 1 ? k * excess : Math.E * Math.pow(excess, k);
    roomPerGrowth = 4 * Math.pow(k + 6, 3.5) * Math.ulp(1.0) * condition;
  }

  /** Whether it can rule anything out. */
  boolean applies() {
    return allows.isPhi() && roomPerGrowth < MOST_ROOM;
  }

  /** Drops from a list the lanes that the lags up to {@code depth} rule out, and returns how many are left. */
  int filter(CountedLags fields, int depth, int[] lanes, int size) {
    return run(fields, depth, lanes, depth < TWO_RUNS_DEPTH ? size : run(fields, depth / 2 + 1, lanes, size));
  }

  private int run(CountedLags fields, int depth, int[] lanes, int size) {
    int kept = 0;
    for (int from = 0; from < size; from += SLOTS) {
      int used = Math.min(SLOTS, size - from);
      int count = Math.max(LEAST_SLOTS, used);
      System.arraycopy(lanes, from, batch, 0, used);
      Arrays.fill(batch, used, count, lanes[from]);
      start(fields, count);
      for (int order = 1; order <= depth; order++) {
        fields.correlations(order, batch, count, correlations);
        convert(entries[order], count);
        extend(order, count);
      }
      for (int j = 1; j <= depth && !byFloor; j++) {
        addSquares(predictors[j], j, count);
      }
      kept = keep(depth, used, lanes, kept);
    }
    return kept;
  }

  private void start(CountedLags fields, int count) {
    for (int slot = 0; slot < count; slot++) {
      int rowSum = fields.rowSum(batch[slot]);
      biases[slot] = (double) (rowSum * rowSum) / n;
      errors[slot] = n - biases[slot] - shift;
      leastErrors[slot] = errors[slot];
      determinants[slot] = errors[slot] / n;
    }
    Arrays.fill(growths, 1);
    Arrays.fill(norms, 0);
    Arrays.fill(moments, 0);
  }

  private void convert(double[] into, int count) {
    for (int slot = 0; slot < count; slot++) {
      into[slot] = correlations[slot] - biases[slot];
    }
  }

  /** One order of the recursion. The residual is gathered where the reflection will stand. */
  private void extend(int order, int count) {
    double[] last = predictors[order];
    System.arraycopy(entries[order], 0, last, 0, count);
    for (int low = 1, high = order - 1; low < high; low++, high--) {
      addProducts(last, predictors[low], entries[high], predictors[high], entries[low], count);
    }
    if (order % 2 == 0) {
      addProduct(last, predictors[order / 2], entries[order / 2], count);
    }
    reflect(last, errors, count);
    for (int low = 1, high = order - 1; low <= high; low++, high--) {
      rotate(predictors[low], predictors[high], last, count);
    }
    grow(growths, last, count);
    if (byFloor) {
      lower(leastErrors, errors, growths, n * roomPerGrowth, count);
    } else if (allows.power() < 1) {
      multiply(determinants, errors, 1.0 / n, count);
    }
  }

  private int keep(int depth, int count, int[] lanes, int end) {
    int kept = end;
    for (int slot = 0; slot < count; slot++) {
      double room = roomPerGrowth * growths[slot];
      lanes[kept] = batch[slot];
      boolean worse = byFloor ? leastErrors[slot] < 0 : room < MOST_ROOM && isWorse(slot, depth, room);
      kept += worse ? 0 : 1;
    }
    return kept;
  }

  private boolean isWorse(int slot, int depth, double room) {
    double error = errors[slot];
    int unknown = k - 1 - depth;
    if (error <= 0) {
      return true;
    } else if (allows.power() < 1) {
      double determinant = determinants[slot] * Math.pow(error / n, unknown);
      return determinant < Math.pow(4 * (1 - room) / (n * ceiling), k);
    }
    // The trace of the inverse of the leading block, by the formula of Gohberg and Semencul.
    double known = (depth + 1) * (1 + norms[slot]) - 2 * moments[slot];
    return 4 * (known + ToeplitzBound.leastNorms(norms[slot], unknown)) * (1 - room) > ceiling * k * error;
  }

  private void addSquares(double[] coefficients, double lag, int count) {
    double[] sums = norms;
    double[] weighted = moments;
    for (int i = 0; i < count; i++) {
      double square = coefficients[i] * coefficients[i];
      sums[i] += square;
      weighted[i] += lag * square;
    }
  }

  private static void addProducts(double[] sum, double[] a, double[] b, double[] c, double[] d, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += a[i] * b[i] + c[i] * d[i];
    }
  }

  private static void addProduct(double[] sum, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += a[i] * b[i];
    }
  }

  /** Turns residuals into reflections. */
  private static void reflect(double[] residuals, double[] errors, int count) {
    for (int i = 0; i < count; i++) {
      double error = errors[i];
      double reflection = -residuals[i] / error;
      residuals[i] = reflection;
      errors[i] = error * (1 - reflection * reflection);
    }
  }

  private static void rotate(double[] low, double[] high, double[] reflections, int count) {
    for (int i = 0; i < count; i++) {
      double front = low[i];
      double back = high[i];
      double reflection = reflections[i];
      low[i] = front + reflection * back;
      high[i] = back + reflection * front;
    }
  }

  private static void grow(double[] growths, double[] reflections, int count) {
    for (int i = 0; i < count; i++) {
      growths[i] *= 1 + Math.abs(reflections[i]);
    }
  }

  private static void lower(double[] least, double[] errors, double[] growths, double room, int count) {
    for (int i = 0; i < count; i++) {
      least[i] = Math.min(least[i], errors[i] + room * growths[i]);
    }
  }

  private static void multiply(double[] products, double[] factors, double unit, int count) {
    for (int i = 0; i < count; i++) {
      products[i] *= factors[i] * unit;
    }
  }
}
