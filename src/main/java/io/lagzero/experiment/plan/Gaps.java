package io.lagzero.experiment.plan;

import io.lagzero.design.BadInputException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The law of some gaps. A gap is the seconds from the end of one event to the next onset.
 *
 * @param distribution how the gaps of a run are chosen
 * @param min the shortest gap
 * @param max the longest gap
 * @param mean the mean of the truncated exponential; otherwise it plays no part
 * @param values the gaps of a list, in ascending order; otherwise empty
 */
public record Gaps(Distribution distribution, double min, double max, double mean, List<Double> values) {
  /** How the gaps of a run are chosen. Under all but {@code FREE}, the search only orders them. */
  public enum Distribution {
    UNIFORM, EXPONENTIAL, FREE, LIST;

    /** The name in an experiment file. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Gaps {
    values = values.stream().sorted().toList();
    Protocol.checkRange("a gap", min, max);
    if (distribution == Distribution.EXPONENTIAL && !(mean > min && mean <= (min + max) / 2)) {
      throw new BadInputException("exponential gaps from " + Protocol.seconds(min) + " to " + Protocol.seconds(max)
          + " have a mean above the first and at most " + Protocol.seconds((min + max) / 2) + ", and not "
          + Protocol.seconds(mean));
    } else if (values.isEmpty() == (distribution == Distribution.LIST)
        || !values.stream().allMatch(value -> value >= min && value <= max)) {
      throw new BadInputException("a list of gaps needs values within its limits, and no other law takes any");
    }
  }

  /** Gaps of these lengths, each as often as the others. One value is a fixed gap. */
  public static Gaps of(List<Double> values) {
    if (values.isEmpty()) {
      throw new BadInputException("a list of gaps needs at least one");
    }
    return new Gaps(Distribution.LIST, Collections.min(values), Collections.max(values), 0, values);
  }

  /** Gaps that are spread evenly. */
  public static Gaps uniform(double min, double max) {
    return new Gaps(Distribution.UNIFORM, min, max, 0, List.of());
  }

  /** Gaps of an exponential law that has this mean once it is truncated. */
  public static Gaps exponential(double min, double max, double mean) {
    return new Gaps(Distribution.EXPONENTIAL, min, max, mean, List.of());
  }

  /** Gaps that the search chooses. */
  public static Gaps free(double min, double max) {
    return new Gaps(Distribution.FREE, min, max, 0, List.of());
  }

  /** The quantiles (i + ½)/count. Those of free gaps are uniform. */
  double[] quantiles(int count) {
    double rate = distribution == Distribution.EXPONENTIAL ? rate() : 0;
    return IntStream.range(0, count).mapToDouble(i -> (i + 0.5) / count).map(share -> {
      if (distribution == Distribution.LIST) {
        return values.get((int) (share * values.size()));
      }
      return min + (max - min) * (rate == 0 ? share : -StrictMath.log1p(share * StrictMath.expm1(-rate)) / rate);
    }).toArray();
  }

  /** By bisection: on [0, 1], the rate λ gives the mean 1/λ − 1/(e^λ − 1), which falls from ½ and is below 1/λ. */
  private double rate() {
    double wanted = (mean - min) / (max - min);
    double low = 1e-6;
    double high = 1 / wanted;
    for (int step = 0; step < 100; step++) {
      double middle = (low + high) / 2;
      if (1 / middle - 1 / StrictMath.expm1(middle) > wanted) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
