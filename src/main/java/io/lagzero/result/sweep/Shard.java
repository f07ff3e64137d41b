package io.lagzero.result.sweep;

import io.lagzero.design.BadInputException;

/**
 * One of several equal parts of a search.
 *
 * @param index its number, counted from 0
 * @param total the number of parts
 */
public record Shard(int index, int total) {
  /** The undivided search. */
  public static final Shard WHOLE = new Shard(0, 1);

  public Shard {
    if (index < 0 || index >= total) {
      throw new BadInputException("a shard I/TOTAL needs 0 <= I < TOTAL, but is " + index + "/" + total);
    }
  }

  /** Reads {@code I/TOTAL}. */
  public static Shard parse(String text) {
    if (!text.matches("\\d{1,9}/\\d{1,9}")) {
      throw new BadInputException("a shard is written I/TOTAL, such as 0/8, and not '" + text + "'");
    }
    int slash = text.indexOf('/');
    return new Shard(Integer.parseInt(text.substring(0, slash)), Integer.parseInt(text.substring(slash + 1)));
  }

  /** This shard's part of so many work units. */
  public Ranges of(long units) {
    return Ranges.of(boundary(units, index), boundary(units, index + 1));
  }

  private long boundary(long units, int part) {
    return units / total * part + Math.min(part, units % total);
  }

  @Override
  public String toString() {
    return index + "/" + total;
  }
}
