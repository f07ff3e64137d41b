package io.lagzero.theory.tangent;

import io.lagzero.criteria.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The logarithm of the objective with its first two derivatives, where each channel has a given information matrix. */
final class Slope {
  /** A greater p, as under E, is steered by this one, for which Newton's method still works. */
  private static final double STEEPEST = 12;
  /** The least eigenvalue of a tangent, as a share of the greatest. Rounding must leave it positive definite. */
  private static final double FLOOR = 1e-8;

  private final TangentBound bound;
  private final double p;
  private final List<Block> estimation = new ArrayList<>();
  private final List<Block> detection = new ArrayList<>();
  private double logObjective;

  /** One channel's part in estimation or in detection. */
  private static final class Block {
    final int channel;
    final double[] values;
    /** The eigenvectors, as combinations of the K lags. */
    final double[][] rows;
    /** The eigenvalues of the tangent. */
    final double[] slopes;
    /** The square roots of the second derivatives by the entries in the eigenvectors' basis, as a lower triangle. */
    double[] roots = {};

    Block(int channel, double[] values, double[][] rows) {
      this.channel = channel;
      this.values = values;
      this.rows = rows;
      slopes = new double[values.length];
    }
  }

  private Slope(TangentBound bound) {
    this.bound = bound;
    p = Math.min(STEEPEST, bound.problem.criterion().allows().power());
  }

  /** Null if the objective is not finite there. */
  static @Nullable Slope at(TangentBound bound, List<double[][]> information) {
    Slope slope = new Slope(bound);
    double weight = bound.model.detection();
    double[][] response = {bound.response};
    for (int channel = 0; channel < information.size(); channel++) {
      if (weight < 1) {
        Eigensystem system = Eigensystem.of(information.get(channel));
        if (system == null) {
          return null;
        }
        slope.estimation.add(new Block(channel, system.values, system.vectors));
      }
      if (weight > 0) {
        slope.detection.add(new Block(channel, Matrices.along(response, information.get(channel))[0], response));
      }
    }
    slope.differentiate(slope.estimation, 1 - weight);
    slope.differentiate(slope.detection, weight);
    return Double.isFinite(slope.logObjective) ? slope : null;
  }

  private void differentiate(List<Block> blocks, double weight) {
    if (blocks.isEmpty()) {
      return;
    }
    double[] all = blocks.stream().flatMapToDouble(block -> IntStream.range(0, directions(block)).boxed()
        .flatMapToDouble(copy -> Arrays.stream(block.values))).toArray();
    double phi = Spectrum.of(all).phi(p);
    logObjective += weight * StrictMath.log(phi);
    for (Block block : blocks) {
      Arrays.setAll(block.slopes, i -> weight * StrictMath.pow(block.values[i] * phi, -p - 1) * phi / all.length);
    }
  }

  private int directions(Block block) {
    return bound.sets.channels.get(block.channel).directions();
  }

  double logObjective() {
    return logObjective;
  }

  /** For each channel, the derivative of −log(objective) by the information of one of its directions. */
  List<double[][]> tangents() {
    return IntStream.range(0, bound.sets.channels.size()).mapToObj(channel -> tangent(channel, blocks())).toList();
  }

  private List<Block> blocks() {
    List<Block> blocks = new ArrayList<>(estimation);
    blocks.addAll(detection);
    return blocks;
  }

  private double[][] tangent(int channel, List<Block> blocks) {
    double[][] tangent = new double[bound.points.k][bound.points.k];
    for (Block block : blocks) {
      for (int i = 0; block.channel == channel && i < block.rows.length; i++) {
        Matrices.addSquare(tangent, Math.max(block.slopes[i], FLOOR * block.slopes[0]), block.rows[i]);
      }
    }
    return tangent;
  }

  Certificate certificate(double[] centres, double[] multipliers) {
    return new Certificate(
        estimation.stream().map(block -> Certificate.triangle(tangent(block.channel, estimation))).toList(),
        detection.stream().map(block -> block.slopes[0]).toList(), Certificate.list(centres),
        Certificate.list(multipliers), List.of());
  }

  /**
   * For the matrix of a sequence of one kind, a vector whose inner products with the others give the second derivatives
   * by their weights. A term of rank one is left out, which only shortens Newton's steps.
   */
  double[] curvature(TypeSets.Kind kind, double[][] matrix) {
    double[] vector = new double[blocks().stream().mapToInt(block -> roots(block).length).sum()];
    int at = 0;
    for (Block block : blocks()) {
      double[][] turned = Matrices.along(block.rows, matrix);
      double multiple = kind.sets.size() * kind.multiples[block.channel] / directions(block);
      int first = at;
      for (int i = 0; i < turned.length; i++) {
        for (int j = 0; j <= i; j++, at++) {
          vector[at] = multiple * turned[i][j] * block.roots[at - first];
        }
      }
    }
    return vector;
  }

  /** The second derivatives of a function of eigenvalues are the divided differences of its first. */
  private double[] roots(Block block) {
    int order = block.values.length;
    if (block.roots.length == 0) {
      block.roots = new double[order * (order + 1) / 2];
      for (int i = 0, at = 0; i < order; i++) {
        for (int j = 0; j <= i; j++, at++) {
          double apart = block.values[i] - block.values[j];
          double second = apart > 1e-6 * block.values[i] ? (block.slopes[j] - block.slopes[i]) / apart
              : (p + 1) * block.slopes[i] / block.values[i];
          block.roots[at] = Math.sqrt((i == j ? 1 : 2) * directions(block) * second);
        }
      }
    }
    return block.roots;
  }
}
