package io.lagzero.testing;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Design;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * An oracle for the exact order that shares no method with it: matrices from their definitions, and eigenvalues by
 * Jacobi's rotations, in 60 digits. Figures that agree to 40 digits tie.
 */
public final class PreciseOrder {
  /** A type 1 criterion that orders as Φ_1/2 does, and whose values have either sign. */
  public static final Criterion ROOT = new Criterion.Type1("root", value -> 1 / Math.sqrt(value) - 1);

  private static final MathContext DIGITS = new MathContext(60);
  private static final BigDecimal SAME = new BigDecimal("1e-40");
  private static final BigDecimal NOISE = new BigDecimal("1e-50");

  private final Model model;
  private final int k;
  private final Map<Design, Spectrum> rounded = new HashMap<>();
  private final Map<Design, List<BigDecimal>> precise = new HashMap<>();
  private final Map<String, List<BigDecimal>> byMatrix = new HashMap<>();

  /** The oracle for {@code hrf} or {@code contrast} designs of any length. */
  public PreciseOrder(Model model, int k) {
    this.model = model;
    this.k = k;
  }

  /** The reference's spectrum. */
  public Spectrum spectrum(Design design) {
    return rounded.computeIfAbsent(design,
        each -> Reference.score(new Problem(each.length(), k, model, Criterion.A), each).spectrum());
  }

  /** The order under a criterion. A finite p must be a multiple of 1/4, and a type 1 criterion {@link #ROOT}. */
  public Comparator<Design> under(Criterion criterion) {
    return (left, right) -> {
      double first = criterion.value(spectrum(left));
      double second = criterion.value(spectrum(right));
      return Math.abs(first - second) < 1e-6 ? compare(criterion, eigenvalues(left), eigenvalues(right))
          : Double.compare(first, second);
    };
  }

  private static int compare(Criterion criterion, List<BigDecimal> left, List<BigDecimal> right) {
    // What both have is left out, or a large p would need hundreds of digits.
    List<BigDecimal> first = new ArrayList<>(left);
    List<BigDecimal> second = new ArrayList<>(right);
    for (BigDecimal value : left) {
      second.stream().filter(other -> order(value, other) == 0).findFirst().ifPresent(other -> {
        first.remove(value);
        second.remove(other);
      });
    }
    double p = criterion instanceof Criterion.Phi phi ? phi.p() : 0.5;
    if (criterion.equals(Criterion.MS)) {
      int traces = order(sum(right, x -> x), sum(left, x -> x));
      return traces != 0 ? traces : order(sum(left, x -> x.pow(2)), sum(right, x -> x.pow(2)));
    } else if (Double.isInfinite(p)) {
      return order(right.get(0), left.get(0));
    } else if (p == 0) {
      return order(right.stream().reduce(BigDecimal.ONE, BigDecimal::multiply),
          left.stream().reduce(BigDecimal.ONE, BigDecimal::multiply));
    }
    UnaryOperator<BigDecimal> power = p == (int) p ? x -> x.pow((int) -p, DIGITS)
        : x -> x.sqrt(DIGITS).sqrt(DIGITS).pow((int) (-4 * p), DIGITS);
    return order(sum(first, power), sum(second, power));
  }

  private static BigDecimal sum(List<BigDecimal> values, UnaryOperator<BigDecimal> f) {
    return values.stream().map(f).reduce(BigDecimal.ZERO, (left, right) -> left.add(right, DIGITS));
  }

  private static int order(BigDecimal left, BigDecimal right) {
    return left.subtract(right).abs().compareTo(SAME.multiply(left)) <= 0 ? 0 : left.compareTo(right);
  }

  private List<BigDecimal> eigenvalues(Design design) {
    return precise.computeIfAbsent(design, each -> {
      BigDecimal[][] matrix = information(each);
      return byMatrix.computeIfAbsent(Arrays.deepToString(matrix), text -> jacobi(matrix));
    });
  }

  /** Sweeps the intercept, and the mean of the two types, out of the Gram matrix of all columns. */
  private BigDecimal[][] information(Design design) {
    int n = design.length();
    List<double[]> columns = new ArrayList<>();
    columns.add(IntStream.range(0, n).mapToDouble(t -> 1).toArray());
    List<double[]> codes = model.equals(Model.HRF) ? List.<double[]>of(new double[] {0, 1})
        : List.of(new double[] {0, 0.5, 0.5}, new double[] {0, 0.5, -0.5});
    codes.forEach(code -> IntStream.range(0, k).forEach(lag -> columns.add(
        IntStream.range(0, n).mapToDouble(t -> code[design.symbol(Math.floorMod(t - lag, n))]).toArray())));
    BigDecimal[][] gram = columns.stream().map(left -> columns.stream()
        .map(right -> new BigDecimal(IntStream.range(0, n).mapToDouble(t -> left[t] * right[t]).sum()))
        .toArray(BigDecimal[]::new)).toArray(BigDecimal[][]::new);
    int size = gram.length;
    for (int pivot = 0; pivot < size - k; pivot++) {
      for (int i = pivot + 1; i < size && gram[pivot][pivot].compareTo(SAME) > 0; i++) {
        BigDecimal factor = gram[i][pivot].divide(gram[pivot][pivot], DIGITS);
        for (int j = pivot + 1; j < size; j++) {
          gram[i][j] = gram[i][j].subtract(factor.multiply(gram[pivot][j]), DIGITS);
        }
      }
    }
    return Arrays.stream(gram, size - k, size).map(row -> Arrays.copyOfRange(row, size - k, size))
        .toArray(BigDecimal[][]::new);
  }

  private static List<BigDecimal> jacobi(BigDecimal[][] a) {
    for (boolean turned = true; turned; ) {
      turned = false;
      for (int p = 0; p < a.length; p++) {
        for (int q = p + 1; q < a.length; q++) {
          if (a[p][q].abs().compareTo(NOISE) > 0) {
            rotate(a, p, q);
            turned = true;
          }
        }
      }
    }
    return IntStream.range(0, a.length).mapToObj(i -> a[i][i]).sorted().toList();
  }

  private static void rotate(BigDecimal[][] a, int p, int q) {
    BigDecimal theta = a[q][q].subtract(a[p][p]).divide(a[p][q].add(a[p][q]), DIGITS);
    BigDecimal tangent = BigDecimal.valueOf(theta.signum() < 0 ? -1 : 1)
        .divide(theta.abs().add(hypotenuse(theta)), DIGITS);
    BigDecimal cosine = BigDecimal.ONE.divide(hypotenuse(tangent), DIGITS);
    BigDecimal sine = tangent.multiply(cosine, DIGITS);
    BigDecimal shift = tangent.multiply(a[p][q]);
    a[p][p] = a[p][p].subtract(shift, DIGITS);
    a[q][q] = a[q][q].add(shift, DIGITS);
    a[p][q] = BigDecimal.ZERO;
    a[q][p] = BigDecimal.ZERO;
    for (int i = 0; i < a.length; i++) {
      if (i != p && i != q) {
        BigDecimal old = a[i][p];
        a[i][p] = cosine.multiply(old).subtract(sine.multiply(a[i][q]), DIGITS);
        a[i][q] = sine.multiply(old).add(cosine.multiply(a[i][q]), DIGITS);
        a[p][i] = a[i][p];
        a[q][i] = a[i][q];
      }
    }
  }

  /** √(1 + x²) by three of Newton's steps from a double, which is much quicker than BigDecimal's own root. */
  private static BigDecimal hypotenuse(BigDecimal x) {
    BigDecimal square = x.multiply(x).add(BigDecimal.ONE, DIGITS);
    BigDecimal root = new BigDecimal(Math.hypot(1, x.doubleValue()));
    for (int step = 0; step < 3; step++) {
      root = root.add(square.divide(root, DIGITS)).multiply(new BigDecimal("0.5"), DIGITS);
    }
    return root;
  }
}
