package io.lagzero.theory.tangent;

import io.lagzero.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The contrasts that have one variance in a one-way layout: an eigenspace of its covariance. Each of its directions
 * codes the types by the numbers y with which the layout estimates it, and rest by 0.
 */
final class Channel {
  private static final double SAME_VARIANCE = 1e-6;
  /** The rounding of the codes grows with this ratio of variances, and must stay far below the room left for it. */
  private static final double CONDITION = 1e6;

  /** The sum of yy′ over the directions, by type and type. */
  final double[][] products;
  private int directions;

  private Channel(int types) {
    products = new double[types][types];
  }

  /**
   * The channels of a layout, by rising variance; none if it is ill-conditioned.
   *
   * @param weights for each independent contrast, the weights of rest and of the types
   * @param shares the sizes of the groups, rest first
   */
  static List<Channel> of(double[][] weights, double[] shares) {
    int groups = shares.length;
    double[][] covariance = new double[weights.length][weights.length];
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j < weights.length; j++) {
        for (int group = 0; group < groups; group++) {
          covariance[i][j] += weights[i][group] * weights[j][group] / shares[group];
        }
      }
    }
    Eigensystem system = Eigensystem.of(covariance);
    if (system == null || system.values[weights.length - 1] > CONDITION * system.values[0]) {
      return List.of();
    }
    List<Channel> channels = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      double variance = system.values[i];
      if (i == 0 || variance > system.values[i - 1] * (1 + SAME_VARIANCE)) {
        channels.add(new Channel(groups - 1));
      }
      double[] along = new double[groups];
      Vectors.combine(along, system.vectors[i], weights, 0, weights.length, groups);
      double[] code = new double[groups - 1];
      Arrays.setAll(code, type -> (along[type + 1] / shares[type + 1] - along[0] / shares[0]) / variance);
      channels.get(channels.size() - 1).add(code);
    }
    return channels;
  }

  private void add(double[] code) {
    directions++;
    for (int type = 0; type < code.length; type++) {
      Vectors.add(products[type], code[type], code, code.length);
    }
  }

  int directions() {
    return directions;
  }
}
