package io.lagzero.theory.tangent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes each channel's products as a sum of multiples of 1_S·1_S′, over a few sets S of types. A quadratic form in the
 * coded design is then a sum of forms in 0/1 sequences, one for each set. A set is a mask, with bit 0 for type 1.
 */
final class TypeSets {
  /** Entries this close count as equal. {@link #residual} accounts for the difference. */
  private static final double CLOSE = 1e-9;

  final List<Channel> channels;
  final List<Kind> kinds = new ArrayList<>();
  /** The class of each type. The types of a class can be exchanged without changing the problem. */
  final int[] classOf;
  final int classes;
  private final int types;
  private final double[] scales;

  /** Sets that have the same form, so that one maximum serves them all. */
  static final class Kind {
    final List<Long> sets = new ArrayList<>();
    /** How many types of each class a set holds. */
    final double[] members;
    /** A set's multiple in each channel. */
    final double[] multiples;

    private Kind(double[] members, double[] multiples) {
      this.members = members;
      this.multiples = multiples;
    }

    /** How many of the sets hold a type, counted from 0. */
    int holding(int type) {
      return (int) sets.stream().filter(set -> holds(set, type)).count();
    }

    int typesInSet() {
      return Long.bitCount(sets.get(0));
    }
  }

  TypeSets(List<Channel> channels, int types, List<Integer> counts) {
    this.channels = channels;
    this.types = types;
    scales = channels.stream().mapToDouble(
        channel -> IntStream.range(0, types).mapToDouble(i -> channel.products[i][i]).max().orElseThrow()).toArray();
    classOf = new int[types];
    int found = 0;
    for (int type = 0; type < types; type++) {
      int like = 0;
      while (like < type && !(exchangeable(like, type) && (counts.isEmpty()
          || counts.get(like).equals(counts.get(type))))) {
        like++;
      }
      classOf[type] = like < type ? classOf[like] : found++;
    }
    classes = found;
    decompose(groups());
  }

  static boolean holds(long set, int type) {
    return (set >> type & 1) != 0;
  }

  /** The sum of the absolute entries that the sets leave over of a channel's products. */
  double residual(int channel) {
    double sum = 0;
    for (int i = 0; i < types; i++) {
      for (int j = 0; j < types; j++) {
        double left = channels.get(channel).products[i][j];
        for (Kind kind : kinds) {
          for (long set : kind.sets) {
            left -= holds(set, i) && holds(set, j) ? kind.multiples[channel] : 0;
          }
        }
        sum += Math.abs(left);
      }
    }
    return sum;
  }

  private boolean exchangeable(int a, int b) {
    return close(entry(a, a), entry(b, b))
        && IntStream.range(0, types).allMatch(c -> c == a || c == b || close(entry(a, c), entry(b, c)));
  }

  /** The sets of types that have one code. Types that are coded as rest are in none. */
  private List<Long> groups() {
    List<Long> groups = new ArrayList<>();
    for (int type = 0; type < types; type++) {
      long group = 0;
      for (int other = 0; other < types; other++) {
        double[] cross = entry(type, other);
        group |= close(cross, entry(type, type)) && close(cross, entry(other, other)) ? 1L << other : 0;
      }
      if (Long.numberOfTrailingZeros(group) == type && !close(entry(type, type), new double[scales.length])) {
        groups.add(group);
      }
    }
    return groups;
  }

  /** The union of all groups takes the commonest product of two, pairs take what differs, and each group the rest. */
  private void decompose(List<Long> groups) {
    double[] common = commonest(groups);
    add(groups.stream().reduce(0L, (a, b) -> a | b), common);
    for (long group : groups) {
      double[] own = minus(between(group, group), common);
      for (long other : groups) {
        double[] pair = minus(between(group, other), common);
        own = other == group ? own : minus(own, pair);
        if (other < group) {
          add(group | other, pair);
        }
      }
      add(group, own);
    }
  }

  private double[] commonest(List<Long> groups) {
    List<double[]> products =
        groups.stream().flatMap(a -> groups.stream().filter(b -> b < a).map(b -> between(a, b))).toList();
    return products.stream()
        .max(Comparator.comparingLong(one -> products.stream().filter(other -> close(one, other)).count()))
        .orElseGet(() -> new double[scales.length]);
  }

  private void add(long set, double[] multiples) {
    if (close(multiples, new double[scales.length])) {
      return;
    }
    double[] members = new double[classes];
    IntStream.range(0, types).filter(type -> holds(set, type)).forEach(type -> members[classOf[type]]++);
    Kind kind = kinds.stream().filter(each -> Arrays.equals(each.members, members) && close(each.multiples, multiples))
        .findFirst().orElseGet(() -> new Kind(members, multiples));
    if (kind.sets.isEmpty()) {
      kinds.add(kind);
    }
    kind.sets.add(set);
  }

  private double[] between(long group, long other) {
    return entry(Long.numberOfTrailingZeros(group), Long.numberOfTrailingZeros(other));
  }

  private double[] entry(int i, int j) {
    return channels.stream().mapToDouble(channel -> channel.products[i][j]).toArray();
  }

  private boolean close(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      if (Math.abs(a[i] - b[i]) > CLOSE * scales[i]) {
        return false;
      }
    }
    return true;
  }

  private static double[] minus(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
  }
}
