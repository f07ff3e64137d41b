package io.lagzero.result.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * An immutable set of work units.
 *
 * @param spans its ranges, in order, none touching another
 */
public record Ranges(List<Span> spans) {
  /** No units. */
  public static final Ranges EMPTY = new Ranges(List.of());

  /** The units from {@code from} up to, but without, {@code to}. */
  public record Span(long from, long to) {}

  public Ranges {
    List<Span> sorted = new ArrayList<>(spans);
    sorted.sort(Comparator.comparingLong(Span::from));
    List<Span> joined = new ArrayList<>();
    for (Span span : sorted) {
      int last = joined.size() - 1;
      if (last >= 0 && span.from() <= joined.get(last).to()) {
        joined.set(last, new Span(joined.get(last).from(), Math.max(span.to(), joined.get(last).to())));
      } else if (span.from() < span.to()) {
        joined.add(span);
      }
    }
    spans = List.copyOf(joined);
  }

  /** The units from {@code from} up to, but without, {@code to}. */
  public static Ranges of(long from, long to) {
    return new Ranges(List.of(new Span(from, to)));
  }

  /** The number of units. */
  public long size() {
    long size = 0;
    for (Span span : spans) {
      size += span.to() - span.from();
    }
    return size;
  }

  /** Whether there are no units. */
  public boolean isEmpty() {
    return spans.isEmpty();
  }

  /** Whether some unit is in both sets. */
  public boolean overlaps(Ranges other) {
    return other.minus(this).size() < other.size();
  }

  /** The units of either set. */
  public Ranges plus(Ranges other) {
    List<Span> both = new ArrayList<>(spans);
    both.addAll(other.spans);
    return new Ranges(both);
  }

  /** The units that the other set lacks. */
  public Ranges minus(Ranges other) {
    List<Span> left = new ArrayList<>();
    for (Span span : spans) {
      long from = span.from();
      for (Span hole : other.spans) {
        if (hole.to() > from && hole.from() < span.to()) {
          left.add(new Span(from, hole.from()));
          from = hole.to();
        }
      }
      left.add(new Span(from, span.to()));
    }
    return new Ranges(left);
  }
}
