package io.lagzero.search.local.signature;

import io.lagzero.numeric.SplitMix64;
import java.nio.LongBuffer;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The states that the two arcs of a meeting have reported, in a fixed amount of memory, for any number of threads.
 * kernels/residual_walk.cl keeps the same table on a device.
 *
 * <p>A slot has an entry for each arc. An entry holds no sequence, only a key and the walk that saw the state, which
 * can be taken again. Each of these two words is the greatest that was ever offered, so the table does not depend on
 * the order of the walks and needs no lock. Both begin with the inverted energy, so a slot keeps the state of least
 * energy, which is the likeliest to be met.
 *
 * <p>A walk offers each neighbouring state whose energy is below a limit, which a trial walk sets to give about one
 * entry a step. Storing only visited states is about as fast, and three a step no faster. But the energy of a neighbour
 * is known anyway, and one limit also thins the entries when memory is short. The arcs take turns in a few long blocks
 * of walks, so a walk looks up only what earlier blocks have finished storing.
 */
final class CollisionTable {
  /** The low bits of an entry's second word, which number the walk. The others repeat the top of the key. */
  static final int UNIT_BITS = 22;

  /** The walks that one table can tell apart. */
  static final int MAX_UNITS = 1 << UNIT_BITS;

  /** The 32-bit words of a slot. */
  static final int SLOT_WORDS = 4;

  /** The most slots, whose words a kernel can still number. */
  static final int MAX_SLOTS = 1 << 28;

  /** The bits of a key that come from the hash. */
  static final int HASH_BITS = 26;

  /** The reports whose slots are fetched together, so that their cache misses overlap. */
  private static final int AHEAD = 64;

  /** A report that a walk of the other arc has most likely made too. */
  record Match(long report, int otherUnit) {
    static final Match NONE = new Match(0, -1);
  }

  /** The key is the high half of an entry. */
  private final AtomicLongArray entries;
  private final int slots;

  CollisionTable(int slots) {
    this.slots = slots;
    entries = new AtomicLongArray(2 * slots);
  }

  /**
   * Stores a walk's reports, and returns the first that the other arc has made. No walk of that arc may be running.
   *
   * @param line twice the number of the subproblem, plus that of the arc
   */
  Match add(int unit, int line, LongBuffer reports) {
    Match match = Match.NONE;
    int[] places = new int[AHEAD];
    long[] others = new long[AHEAD];
    for (int from = 0; from < reports.limit(); from += AHEAD) {
      int count = Math.min(AHEAD, reports.limit() - from);
      for (int i = 0; i < count; i++) {
        places[i] = 2 * (int) (((hash(reports.get(from + i), line) & 0xffffffffL) * slots) >>> 32) + line % 2;
        others[i] = entries.getPlain(places[i] ^ 1);
      }
      for (int i = 0; i < count; i++) {
        long report = reports.get(from + i);
        long key = (~report & WalkPlan.ENERGY_MASK) << HASH_BITS | hash(report, line) >>> (Long.SIZE - HASH_BITS);
        raise(places[i], key, (key & -MAX_UNITS) | unit);
        if (others[i] >>> 32 == key && match.otherUnit() < 0) {
          match = new Match(report, (int) others[i] & (MAX_UNITS - 1));
        }
      }
    }
    return match;
  }

  /** Only states of one subproblem may meet. */
  private static long hash(long report, int line) {
    return SplitMix64.mix(report + ((long) (line / 2) << 32));
  }

  private void raise(int place, long key, long walk) {
    long before;
    long after;
    do {
      before = entries.get(place);
      after = Math.max(before >>> 32, key) << 32 | Math.max(before & 0xffffffffL, walk);
    } while (after != before && !entries.compareAndSet(place, before, after));
  }
}
