package io.lagzero.search.local;

import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.Signature;
import io.lagzero.design.SplitMix;
import io.lagzero.engine.Backend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One method's hunt for designs with one signature. It goes in rounds of growing length, each with fresh frames, and
 * can be paused after any unit. What it finds depends on its seed alone.
 */
final class Hunt {
  static final int STEPS = 2048;

  private static final int SHORTEST_ROUND = 16;
  private static final int LONGEST_FIRST_ROUND = 1024;

  /** The most frames that a round draws, and the most of them that it uses. A meeting uses one. */
  private static final int MOST_DRAWN = 512;
  private static final int MOST_FRAMES = 64;

  /** For each walk of a round, the effort that drawing frames may take: about a quarter of the walk's own time. */
  private static final int EFFORT_A_UNIT = 4000;
  private static final int PILOT_SLOTS = 1 << 15;
  private static final long SOLVED = Walks.report(0, 0, 0, 0, 0);

  /** The neighbours that a meeting stores for each step, while memory lasts, and when it has long run out. */
  private static final double MOST_STORED = 1;
  private static final double FEWEST_STORED = 1.0 / 64;

  private final Signature target;
  private final Method method;
  private final Odds odds;
  private final long stream;
  private final long memory;
  private final LineWalk replayer = new LineWalk();

  private int round;
  private long next;
  private long end;
  private List<Frame> frames = List.of();
  private Walks walks = new Walks(List.of(), List.of(), 0, 0, 0);
  private @Nullable MeetingTable table;
  private int freePoints;
  private long candidates;

  /** A hunt whose table of states takes at most {@code memory} bytes. */
  Hunt(Signature target, Method method, long stream, long memory) {
    this.target = target;
    this.method = method;
    this.odds = Odds.of(target, method);
    this.stream = stream;
    this.memory = memory;
  }

  /** The flips priced so far. */
  long candidates() {
    return candidates;
  }

  /** Walks for so many nominal nanoseconds, unless it is stopped, or {@code found} returns false for a design. */
  void advance(double nanos, LineTask task, Rounds<Walks.Trail> rounds, Backend backend, Predicate<Design> found,
      BooleanSupplier stop) {
    AtomicBoolean wanted = new AtomicBoolean(true);
    Consumer<Design> sink = design -> wanted.set(wanted.get() && found.test(design));
    long left = (long) Math.ceil(nanos / odds.unitNanos());
    while (left > 0 && wanted.get() && !stop.getAsBoolean()) {
      if (next == end) {
        startRound(stop);
      }
      long to = Math.min(end, next + left);
      left -= to - next;
      task.setWalks(walks);
      next = frames.isEmpty() ? to : rounds.run(backend, next, to, (unit, trail) -> {
        take(unit, trail, sink);
        return wanted.get();
      }, stop);
    }
  }

  private void startRound(BooleanSupplier stop) {
    Dice dice = new Dice(stream, round);
    long walkStream = SplitMix.word(~stream, round);
    // A meeting gains with the square of its length and loses its table with each round, so its rounds grow faster.
    long first = (long) Math.max(SHORTEST_ROUND, Math.min(LONGEST_FIRST_ROUND, 2 * odds.nanos() / odds.unitNanos()));
    long units = first << Math.min(20, method.meets() ? 2 * round : round);
    round++;
    next = 0;
    end = Math.min(units, odds.unitsAFrame() * (method.meets() ? 1L : MOST_FRAMES));
    table = null;
    frames = draw(dice, stop);
    if (frames.isEmpty()) {
      return;
    }
    if (method.meets()) {
      startMeeting(walkStream);
    } else {
      frames = frames.subList(0, Math.min(MOST_FRAMES, (frames.size() + 3) / 4));
      walks = new Walks(
          frames.stream().map(Frame::whole).toList(), Collections.nCopies(frames.size(), 0), STEPS, 1, walkStream);
    }
    freePoints = walks.lines().stream().mapToInt(Line::freePoints).min().orElseThrow();
  }

  /** Frames, the least strained first. */
  private List<Frame> draw(Dice dice, BooleanSupplier stop) {
    List<Frame> drawn = new ArrayList<>();
    SkewFrames skew = new SkewFrames(target, dice);
    long effortAFrame = (long) target.n() * target.k() / 4;
    while (drawn.size() < Math.min(MOST_DRAWN, end) && !stop.getAsBoolean()
        && skew.effort() + drawn.size() * effortAFrame < EFFORT_A_UNIT * end) {
      Frame frame = method.skew() ? skew.draw() : Frame.plain(target, method.meets(), dice);
      if (frame != null) {
        drawn.add(frame);
      }
    }
    drawn.sort(Comparator.comparingLong(Frame::strain));
    return drawn;
  }

  /** A trial walk on each arc shows which limit on the energy gives as many states as the table has use for. */
  private void startMeeting(long walkStream) {
    List<Line> lines = frames.get(0).halves();
    long capacity = memory / Long.BYTES;
    double rate = Math.max(FEWEST_STORED, Math.min(MOST_STORED, 4.0 * (double) capacity / (double) (end * STEPS)));
    int ceiling = Math.min(Walks.ENERGY_MASK - 1, 2 * lines.get(0).lags + 2);
    Walks pilot = new Walks(lines, List.of(ceiling, ceiling), STEPS, PILOT_SLOTS, ~walkStream);
    List<Integer> limits = new ArrayList<>();
    for (int arc = 0; arc < 2; arc++) {
      Walks.Trail trail = replayer.walk(pilot, arc);
      int[] histogram = new int[ceiling + 1];
      Arrays.stream(trail.reports().array()).forEach(report -> histogram[(int) report & Walks.ENERGY_MASK]++);
      int limit = 0;
      for (int count = histogram[0]; limit < ceiling && count < rate * trail.steps(); count += histogram[limit]) {
        limit++;
      }
      limits.add(limit);
    }
    walks = new Walks(lines, limits, STEPS, (int) (3 * rate * STEPS), walkStream);
    table = new MeetingTable(Math.min(capacity, (long) (1.5 * rate * (double) (end * STEPS))));
  }

  private void take(long unit, Walks.Trail trail, Consumer<Design> found) {
    candidates += (long) trail.steps() * freePoints;
    if (table != null) {
      table.add((int) unit, trail.reports(), (report, other) -> join(unit, other, report, found));
    } else if (trail.reports().hasRemaining()) {
      int line = walks.lineOf(unit);
      int[] state = replayer.replay(walks, unit, SOLVED);
      if (state == null) {
        throw new DisagreementException("a walk reported an ideal design, and did not find it again on the CPU");
      }
      found.accept(checked(frames.get(line).design(walks.lines().subList(line, line + 1), List.of(state))));
    }
  }

  /** The table keeps only part of a hash, so now and then the other walk never made this report. */
  private void join(long unit, long other, long report, Consumer<Design> found) {
    int[] first = replayer.replay(walks, unit % 2 == 0 ? unit : other, report);
    int[] second = replayer.replay(walks, unit % 2 == 0 ? other : unit, report);
    if (first != null && second != null) {
      Design design = frames.get(0).design(walks.lines(), List.of(first, second));
      // Among 10^18 pairs even whole hashes agree by chance, so a miss here is no fault.
      if (reaches(design)) {
        found.accept(design);
      }
    }
  }

  private Design checked(Design design) {
    if (!reaches(design)) {
      throw new DisagreementException("a walk's residuals vanished, but the design misses its target: " + design);
    }
    return design;
  }

  private boolean reaches(Design design) {
    return Signature.ofBinary(design, target.k()).equals(target);
  }
}
