package io.lagzero.search.local.signature;

import java.nio.LongBuffer;

/**
 * The states that two arcs have reported, in a fixed amount of memory. An entry holds no sequence, only the walk that
 * saw it, which can be taken again. A full bucket keeps the states of least energy: they are the likeliest to be met.
 */
final class CollisionTable {
  /** The walks that one table can tell apart. Even ones belong to one arc, and odd ones to the other. */
  static final int MAX_UNITS = 1 << 24;

  private static final int BUCKET = 4;
  private static final int UNIT_SHIFT = 6;
  private static final long UNIT_MASK = (MAX_UNITS - 1L) << UNIT_SHIFT;
  private static final long OCCUPIED = 1L << 30;

  /** The reports whose buckets are fetched together, so that their cache misses overlap. */
  private static final int AHEAD = 64;

  /** Told of a report that the other arc has most likely made too. */
  @FunctionalInterface
  interface Meeting {
    void met(long report, int otherUnit);
  }

  /** From the top: 33 bits of the hash, a mark, the unit, the energy. */
  private final long[] entries;
  private final int buckets;
  private final int[] starts = new int[AHEAD];
  private final long[] firsts = new long[AHEAD];

  CollisionTable(long capacity) {
    buckets = (int) Math.max(1, Math.min(capacity, 1 << 30) / BUCKET);
    entries = new long[buckets * BUCKET];
  }

  /** Looks up a walk's reports, and stores them. Only walks with the same salt can meet. */
  void add(int unit, long salt, LongBuffer reports, Meeting meeting) {
    long mask = salt & ~WalkPlan.ENERGY_MASK;
    for (int from = 0; from < reports.limit(); from += AHEAD) {
      int count = Math.min(AHEAD, reports.limit() - from);
      for (int i = 0; i < count; i++) {
        starts[i] = BUCKET * (int) ((((reports.get(from + i) ^ mask) & 0xffffffffL) * buckets) >>> 32);
        firsts[i] = entries[starts[i]] | entries[starts[i] + BUCKET - 1];
      }
      for (int i = 0; i < count; i++) {
        add(unit, reports.get(from + i), mask, starts[i], meeting);
      }
    }
  }

  private void add(int unit, long report, long mask, int start, Meeting meeting) {
    long entry = ((report ^ mask) & ~UNIT_MASK) | OCCUPIED | (long) unit << UNIT_SHIFT;
    int worst = -1;
    long highest = report & WalkPlan.ENERGY_MASK;
    for (int at = start; at < start + BUCKET; at++) {
      long other = entries[at];
      if (other == 0) {
        entries[at] = entry;
        return;
      } else if (((other ^ entry) & ~UNIT_MASK) == 0) {
        int otherUnit = (int) ((other & UNIT_MASK) >> UNIT_SHIFT);
        if ((otherUnit ^ unit) % 2 != 0) {
          meeting.met(report, otherUnit);
        }
        return;
      } else if ((other & WalkPlan.ENERGY_MASK) > highest) {
        highest = other & WalkPlan.ENERGY_MASK;
        worst = at;
      }
    }
    if (worst >= 0) {
      entries[worst] = entry;
    }
  }
}
