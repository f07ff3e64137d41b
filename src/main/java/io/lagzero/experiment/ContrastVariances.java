package io.lagzero.experiment;

import io.lagzero.criteria.Coding;
import io.lagzero.criteria.Contrast;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Internal;
import io.lagzero.numeric.Cholesky;
import io.lagzero.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The variances of an experiment's contrasts under one information matrix, and the criteria that sum them up. */
@Internal
public final class ContrastVariances {
  private final Experiment experiment;
  private final Basis basis;
  private final PivotedFactor factor;

  /** With the drift of the analysis. */
  public ContrastVariances(Experiment experiment, EventsReference.Information information) {
    this(experiment, information.full(), information.bare());
  }

  ContrastVariances(Experiment experiment, double[][] matrix, double[][] bare) {
    this.experiment = experiment;
    this.basis = experiment.analysis().basis();
    this.factor = new PivotedFactor(matrix, bare);
  }

  /** The mean over the columns at which a contrast applies, or +∞ if it cannot be estimated at one of them. */
  public double variance(Contrast contrast) {
    return rows(contrast.weights()).stream().mapToDouble(factor::variance).sum() / basis.interest();
  }

  /** Φ_A, the mean variance of the contrasts. */
  public double phiA() {
    return experiment.contrasts().stream().mapToDouble(this::variance).sum() / experiment.contrasts().size();
  }

  /** All three criteria. As in the scanner model, dependent contrasts are first replaced by independent ones. */
  public Assessment.Phi phi() {
    Coding coding = Coding.of(experiment.types().size(), experiment.contrasts());
    double mean = phiA();
    if (Double.isInfinite(mean)) {
      return new Assessment.Phi(mean, mean, mean);
    }
    List<double[]> roots = IntStream.range(0, coding.interest())
        .mapToObj(row -> IntStream.rangeClosed(1, experiment.types().size())
            .mapToObj(type -> coding.weight(row, type)).toList())
        .flatMap(weights -> rows(weights).stream()).map(factor::solve).toList();
    double[][] covariance = roots.stream()
        .map(left -> roots.stream().mapToDouble(right -> Vectors.dot(left, right, left.length)).toArray())
        .toArray(double[][]::new);
    double[] eigenvalues = Spectrum.ofMatrix(covariance, 0).eigenvalues();
    return new Assessment.Phi(mean, geometricMean(covariance), eigenvalues[eigenvalues.length - 1]);
  }

  /** Of the eigenvalues, by the determinant, which stays accurate where the variances differ by many powers of ten. */
  private static double geometricMean(double[][] covariance) {
    int order = covariance.length;
    double[] flat = Arrays.stream(covariance).flatMapToDouble(Arrays::stream).toArray();
    return !Cholesky.factor(flat, 0, order) ? Double.POSITIVE_INFINITY
        : StrictMath.exp(2 * IntStream.range(0, order).mapToDouble(i -> StrictMath.log(flat[i * order + i])).sum()
            / order);
  }

  int rank() {
    return factor.rank();
  }

  /** Regressors whose dependence keeps a contrast from being estimated; empty if it can be. */
  List<Integer> confounded(Contrast contrast) {
    return rows(contrast.weights()).stream().map(factor::confounded).filter(found -> !found.isEmpty()).findFirst()
        .orElse(List.of());
  }

  /** The rows of C for these weights of the types: one for each column of interest. */
  List<double[]> rows(List<Double> weights) {
    List<double[]> rows = new ArrayList<>();
    for (int column = 0; column < basis.interest(); column++) {
      double[] row = new double[weights.size() * basis.columns()];
      for (int type = 0; type < weights.size(); type++) {
        row[type * basis.columns() + column] = weights.get(type);
      }
      rows.add(row);
    }
    return rows;
  }
}
