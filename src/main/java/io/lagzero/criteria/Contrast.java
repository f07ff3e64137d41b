package io.lagzero.criteria;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A comparison of stimulus types, made at each of the K heights of their HRFs.
 *
 * @param name what messages and results call it
 * @param weights one for each type
 */
public record Contrast(String name, List<Double> weights) {
  /** Weights stay within this factor of 1, so that their scale cannot make a matrix look singular. */
  private static final double RANGE = 1e3;
  private static final int LONGEST_NAME = 100;

  public Contrast {
    if (name.isBlank() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
      throw new BadInputException("a contrast needs a name of 1 to " + LONGEST_NAME + " printable characters");
    }
    weights = weights.stream().map(weight -> weight + 0.0).toList(); // -0.0 would not equal 0.0
    for (double weight : weights) {
      if (weight != 0 && !(Math.abs(weight) >= 1 / RANGE && Math.abs(weight) <= RANGE)) {
        throw new BadInputException("the contrast '" + name + "' has the weight " + weight
            + ", but a weight must be 0 or between 0.001 and 1000 in size");
      }
    }
    if (weights.stream().allMatch(weight -> weight == 0)) {
      throw new BadInputException("the contrast '" + name + "' has no weight other than 0");
    }
  }

  /** Reads {@code NAME=W1,W2,…}, where a weight may be a fraction such as {@code -1/3}. The name may be left out. */
  public static Contrast parse(String text) {
    int equals = text.lastIndexOf('=');
    String list = text.substring(equals + 1).strip();
    List<Double> weights = new ArrayList<>();
    for (String weight : list.split("\\s*,\\s*|\\s+", -1)) {
      String[] parts = weight.split("/", 2);
      try {
        double divisor = parts.length == 1 ? 1 : new BigDecimal(parts[1]).doubleValue();
        weights.add(new BigDecimal(parts[0]).doubleValue() / divisor);
      } catch (NumberFormatException e) {
        throw new BadInputException(Setting.CONTRAST + " takes a name and a weight for each type, such as faces=1,-1, "
            + "and not '" + text + "'", e);
      }
    }
    return new Contrast(equals < 0 ? list : text.substring(0, equals).strip(), weights);
  }

  /** Refuses contrasts that share a name, or lack a weight for each type. {@code count} says how many types exist. */
  @Internal
  public static void checkAll(List<Contrast> contrasts, int types, String count) {
    Set<String> names = new HashSet<>();
    for (Contrast contrast : contrasts) {
      if (contrast.weights().size() != types) {
        throw new BadInputException("the contrast '" + contrast.name() + "' needs one weight for each type: it has "
            + contrast.weights().size() + ", and " + count);
      } else if (!names.add(contrast.name())) {
        throw new BadInputException("two contrasts have the name '" + contrast.name() + "'");
      }
    }
  }

  double[] row() {
    return weights.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
