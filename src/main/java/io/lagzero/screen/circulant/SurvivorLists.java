package io.lagzero.screen.circulant;

import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;

/**
 * Two lists of candidates in a device's memory, and the arguments of the stages that pass them on. A stage reads the
 * current list and writes the next. kernels/survivors.h has the layout.
 */
final class SurvivorLists {
  /**
   * What a stage wrote before its entries.
   *
   * @param length the candidates that it kept, even if they found no room
   * @param audited its last candidate
   * @param audit the hash of that one's signature
   * @param knownAnswer whether cuBLAS got the known answer of its batch right
   */
  record Header(int length, int audited, int audit, boolean knownAnswer) {}

  private static final int HEADER_WORDS = 4;
  private static final int KNOWN_ANSWER = 3;
  private static final int FIRST_BUDGET = 9;

  /** The candidates, if the host uploads them. Like the lists, they outlast a lack of memory for cuBLAS. */
  final DeviceBuffer candidates;

  private final DeviceBuffer lists;
  private final DeviceBuffer unused;
  private final int n;
  private final long[] args;
  private int room;
  private int current;
  private int length;
  private long origin;
  private int floor;
  private float scale;

  SurvivorLists(DeviceQueue queue, int n) {
    this.candidates = queue.lastingBuffer();
    this.lists = queue.lastingBuffer();
    this.unused = queue.buffer();
    this.n = n;
    this.args = new long[FIRST_BUDGET + n + 1];
  }

  /** Readies lists of so many entries for a first stage. */
  void start(int entries, long firstCounter, Thresholds thresholds) {
    lists.reserve(2L * (HEADER_WORDS + entries));
    room = entries;
    current = HEADER_WORDS + room;
    origin = firstCounter;
    floor = thresholds.floor;
    scale = Math.nextUp((float) (thresholds.cutoff.ceiling() / (4.0 * n)));
    System.arraycopy(thresholds.budgets, 0, args, FIRST_BUDGET, n + 1);
  }

  /** The entries of the current list. */
  int length() {
    return length;
  }

  /** Empties the next list. */
  void clearNext() {
    lists.clear(next(), HEADER_WORDS);
  }

  /** Makes the next batch of cuBLAS earn its known answer anew. */
  void clearKnownAnswer() {
    lists.clear((long) next() + KNOWN_ANSWER, 1);
  }

  /** Runs a kernel on a range of the candidates, or of the current list's entries. */
  void launch(Kernel kernel, int items, int from, int to, StageTest test) {
    launch(kernel, items, from, to, test, unused);
  }

  /** The same, with a buffer for matrices. */
  void launch(Kernel kernel, int items, int from, int to, StageTest test, DeviceBuffer work) {
    long[] scalars = {from, to, room, current, next(), test.code, floor, Float.floatToRawIntBits(scale), origin};
    System.arraycopy(scalars, 0, args, 0, FIRST_BUDGET);
    kernel.launch(items, args, candidates, lists, work);
  }

  Header nextHeader() {
    int[] words = new int[HEADER_WORDS];
    lists.read(next(), words, 0, HEADER_WORDS);
    return new Header(words[0], words[1], words[2], words[KNOWN_ANSWER] == 1);
  }

  /** Makes the next list, which has so many entries, the current one. */
  void advance(int entries) {
    current = next();
    length = entries;
  }

  /** Downloads the current list. */
  int[] entries() {
    int[] entries = new int[length];
    lists.read((long) current + HEADER_WORDS, entries, 0, length);
    return entries;
  }

  private int next() {
    return HEADER_WORDS + room - current;
  }
}
