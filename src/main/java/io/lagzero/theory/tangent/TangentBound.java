package io.lagzero.theory.tangent;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Constraints;
import io.lagzero.design.Internal;
import io.lagzero.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The lower bound that a certificate proves of a problem's objective under Φ_p. The steps are numbered as in
 * docs/methods/scanner.md. Result files rest on all that this class computes, the number of states included, so a
 * change that moves a bound needs a new {@code Proof}.
 *
 * <p>The dynamic programme remembers the most points, up to K, that have at most 4,096 states, or fewer in a scan of
 * over 366 points. No form's terms add up to more than a small multiple of N(1 + |ρ|)²·Σ|Γ_ij| + N|λ| in absolute
 * value, and sums over N points lose about N·10⁻¹⁶ of that. U is raised by 10⁻⁹ of it, and by what the sets leave over
 * of each T_a. The eigenvalues of each Γ_a are lowered by 10⁻¹² of the greatest, and the result by a relative 10⁻⁷.
 * That also covers the codes, since the bound is not used if the condition number of L(S) passes 10⁶.
 */
@Internal
public final class TangentBound {
  /** Beyond these sizes, the search could make too few rounds to beat the simpler bound. */
  private static final int MOST_HEIGHTS = 48;
  private static final int MOST_KINDS = 12;
  /** The states times the points of one maximum, which decides how many lags are exact. */
  private static final int STEPS = 1_500_000;
  private static final int FEWEST_STATES = 256;
  private static final int MOST_STATES = 4096;
  /** Smaller groups would make the codes ill-conditioned. */
  private static final double LEAST_SHARE = 0.01;
  /** Room for rounding, as a share of the sum of the absolute values of all terms. */
  private static final double ROUNDING = 1e-9;
  /** Room for the rounding of an eigenvalue, as a share of the greatest. */
  private static final double EIGENVALUE_ROUNDING = 1e-12;
  /** Beyond this size, or below its inverse, numbers could overflow or lose digits. */
  private static final double HUGE = 1e100;

  final Problem problem;
  final ScannerModel model;
  final Points points;
  final TypeSets sets;
  /** The shares of rest and of the types from which the channels come. */
  final double[] shares;
  final double[] response;
  final FormMaximiser maximiser;

  private TangentBound(Problem problem, TypeSets sets, double[] shares) {
    this.problem = problem;
    this.sets = sets;
    this.shares = shares;
    model = problem.model().asScanner();
    points = new Points(problem);
    response = model.canonicalHrf(problem.k());
    maximiser = new FormMaximiser(points, problem.constraints().minGap(),
        Math.max(FEWEST_STATES, Math.min(MOST_STATES, STEPS / points.length)));
  }

  /** The bound whose channels come from these shares, unless the problem is too large for it. */
  static Optional<TangentBound> of(Problem problem, double[][] weights, double[] layout) {
    if (problem.k() > MOST_HEIGHTS || layout.length != problem.model().types() + 1
        || !Arrays.stream(layout).allMatch(share -> share >= 0 && share <= 2)) {
      return Optional.empty();
    }
    double[] shares = Arrays.stream(layout).map(share -> Math.max(LEAST_SHARE, share)).toArray();
    List<Channel> channels = Channel.of(weights, shares);
    if (channels.isEmpty() || channels.size() > MOST_KINDS) {
      return Optional.empty();
    }
    TypeSets sets = new TypeSets(channels, problem.model().types(), problem.constraints().counts());
    return sets.kinds.size() > MOST_KINDS ? Optional.empty() : Optional.of(new TangentBound(problem, sets, shares));
  }

  /** A good certificate, if one is found. The arguments are as for {@link #least}, and decide it alone. */
  public static Optional<Certificate> search(Problem problem, double[][] weights, double[] layout) {
    return TangentSearch.best(problem, weights, layout);
  }

  /**
   * No admitted design has a smaller objective. It is 0 for a certificate that proves nothing of this problem.
   *
   * @param weights for each independent contrast the weights of rest and of the types, which add up to 0 if there is an
   *     intercept; otherwise that of rest is 0
   * @param layout the shares of rest and of the types, for a certificate that states none; any give a valid bound
   */
  public static double least(Problem problem, double[][] weights, double[] layout, Certificate certificate) {
    double[] stated = certificate.shares().stream().mapToDouble(Double::doubleValue).toArray();
    return of(problem, weights, stated.length > 0 ? stated : layout)
        .map(bound -> bound.evaluate(certificate, (kind, moments) -> {})).orElse(0.0);
  }

  /** A certificate's bound. It tells the moments of the sequence that maximises the form of each kind of set. */
  double evaluate(Certificate certificate, BiConsumer<Integer, Moments> maximisers) {
    if (!fits(certificate)) {
      return 0;
    }
    List<double[][]> tangents = IntStream.range(0, sets.channels.size()).mapToObj(i -> gamma(certificate, i)).toList();
    double[] centres = certificate.centres().stream().mapToDouble(Double::doubleValue).toArray();
    Constraints limits = problem.constraints();
    double most = priceOfEvents(certificate.multipliers()) + margin(tangents, certificate.multipliers());
    for (int i = 0; i < sets.kinds.size(); i++) {
      TypeSets.Kind kind = sets.kinds.get(i);
      BandedForm form = new BandedForm(points, maximiser.memory(), Matrices.combine(kind.multiples, tangents),
          Vectors.dot(kind.members, centres, centres.length), certificate.multipliers().get(i));
      FormMaximiser.Maximum maximum = maximiser.maximise(form,
          kind.typesInSet() == 1 ? limits.maxRun() : Constraints.UNLIMITED,
          kind.typesInSet() == model.types() ? limits.maxGap() : Constraints.UNLIMITED);
      most += kind.sets.size() * maximum.value;
      maximisers.accept(i, form.moments(maximum.sequence));
    }
    return most > 1 / HUGE ? numerator(certificate) / most : 0;
  }

  private boolean fits(Certificate certificate) {
    int channels = sets.channels.size();
    int k = problem.k();
    List<Double> numbers = new ArrayList<>(certificate.multipliers());
    numbers.addAll(certificate.detection());
    certificate.estimation().forEach(numbers::addAll);
    return certificate.estimation().size() == (model.detection() < 1 ? channels : 0)
        && certificate.estimation().stream().allMatch(triangle -> triangle.size() == k * (k + 1) / 2)
        && certificate.detection().size() == (model.detection() > 0 ? channels : 0)
        && certificate.multipliers().size() == sets.kinds.size()
        && numbers.stream().allMatch(number -> Math.abs(number) < HUGE) && areCentres(certificate.centres());
  }

  /** Only an intercept can centre the sequences. The margin counts on centres that add up to no more than 1. */
  private boolean areCentres(List<Double> centres) {
    return centres.size() == sets.classes && centres.stream().allMatch(centre -> centre >= 0)
        && Arrays.stream(sets.classOf).mapToDouble(centres::get).sum() <= (model.baseline().hasIntercept() ? 1 : 0);
  }

  /** Γ + γhh′, the tangent for estimation and detection together. */
  private double[][] gamma(Certificate certificate, int channel) {
    double[][] gamma = certificate.matrix(channel, problem.k());
    if (model.detection() > 0) {
      Matrices.addSquare(gamma, certificate.detection().get(channel), response);
    }
    return gamma;
  }

  /** Step 4: the most that the multipliers can have taken from the forms of one design. */
  private double priceOfEvents(List<Double> multipliers) {
    List<Integer> counts = problem.constraints().counts();
    double total = 0;
    for (int type = 0; type < model.types(); type++) {
      double price = 0;
      for (int i = 0; i < multipliers.size(); i++) {
        price += sets.kinds.get(i).holding(type) * multipliers.get(i);
      }
      total = counts.isEmpty() ? Math.max(total, price * problem.constraints().mostEvents(problem.n()))
          : total + price * counts.get(type);
    }
    return total;
  }

  /** What rounding and the residual of the sets can add. A form's terms add up to at most N(1 + |ρ|)²·Σ|Γ_ij|. */
  private double margin(List<double[][]> tangents, List<Double> multipliers) {
    double margin = 0;
    for (int channel = 0; channel < tangents.size(); channel++) {
      double share = sets.residual(channel);
      for (TypeSets.Kind kind : sets.kinds) {
        share += ROUNDING * kind.sets.size() * Math.abs(kind.multiples[channel]);
      }
      margin += share * Arrays.stream(tangents.get(channel)).flatMapToDouble(Arrays::stream).map(Math::abs).sum();
    }
    margin *= (1 + Math.abs(points.rho)) * (1 + Math.abs(points.rho));
    for (int i = 0; i < multipliers.size(); i++) {
      margin += ROUNDING * sets.kinds.get(i).sets.size() * Math.abs(multipliers.get(i));
    }
    return margin * points.length;
  }

  /** Step 1: the tangent's value at a design is at least this over the design's objective. */
  private double numerator(Certificate certificate) {
    List<Double> estimation = new ArrayList<>();
    List<Double> detection = new ArrayList<>();
    for (int channel = 0; channel < sets.channels.size(); channel++) {
      double[] values = Spectrum.ofMatrix(certificate.matrix(channel, problem.k()), 0).eigenvalues();
      double error = EIGENVALUE_ROUNDING * values[values.length - 1];
      for (int copy = 0; copy < sets.channels.get(channel).directions(); copy++) {
        Arrays.stream(values).forEach(value -> estimation.add(value - error));
        detection.add(model.detection() > 0 ? certificate.detection().get(channel) : 0);
      }
    }
    return factor(estimation, 1 - model.detection()) * factor(detection, model.detection());
  }

  /** (r·m_q/w)^w, for the power mean m_q of r eigenvalues that Hölder's inequality pairs with Φ_p. */
  private double factor(List<Double> eigenvalues, double weight) {
    if (weight == 0) {
      return 1;
    } else if (eigenvalues.stream().anyMatch(value -> value < 1 / HUGE)) {
      return 0;
    }
    double p = problem.criterion().allows().power();
    double mean = Spectrum.of(eigenvalues.stream().mapToDouble(value -> 1 / value).toArray())
        .phi(Double.isInfinite(p) ? 1 : p / (p + 1));
    return StrictMath.pow(eigenvalues.size() * mean, weight) / StrictMath.pow(weight, weight);
  }
}
