package io.lagzero.search.local.signature;

import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.numeric.Xorshift32;
import io.lagzero.search.local.OrderedExecutor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One method's hunt for designs with one signature. It goes in rounds of growing length, each with fresh frames, and
 * can be paused after any unit. What it finds depends on its seed alone.
 */
final class SignatureSearch {

  private static final int SHORTEST_ROUND = 16;
  private static final int LONGEST_FIRST_ROUND = 1024;

  /** The most frames that a round draws, and the most of them that it uses. */
  private static final int MOST_DRAWN = 512;
  private static final int MOST_FRAMES = 64;

  /** For each step of a round, the effort that drawing frames may take: about a quarter of the step's own time. */
  private static final int EFFORT_A_STEP = 2;
  private static final int LEAST_EFFORT = 4096;
  private static final int PILOT_SLOTS = 1 << 13;
  private static final long SOLVED = WalkPlan.report(0, 0, 0, 0, 0);

  /** The neighbours that a meeting stores for each step, while memory lasts, and when it has long run out. */
  private static final double MOST_STORED = 1;
  private static final double FEWEST_STORED = 1.0 / 64;

  private final Signature target;
  private final SignatureMethod method;
  private final RunTimeForecast odds;
  private final long stream;
  private final long memory;
  private final ResidualWalk replayer = new ResidualWalk();

  private int round;
  private int growth;
  /** Whether this round has given all that is wanted from it. */
  private boolean used;
  private long next;
  private long end;
  private List<Subproblem> frames = List.of();
  private WalkPlan walks = new WalkPlan(List.of(), List.of(), 0, 0, 0);
  private @Nullable CollisionTable table;
  private int freePoints;
  private long candidates;
  private boolean wanted;

  /** A hunt whose table of states takes at most {@code memory} bytes. */
  SignatureSearch(Signature target, SignatureMethod method, long stream, long memory) {
    this.target = target;
    this.method = method;
    this.odds = RunTimeForecast.of(target, method);
    this.stream = stream;
    this.memory = memory;
  }

  /** The flips priced so far. */
  long candidates() {
    return candidates;
  }

  /** WalkPlan for so many nominal nanoseconds, unless it is stopped, or {@code found} returns false for a design. */
  void advance(double nanos, ResidualWalkTask task, OrderedExecutor<WalkPlan.Trail> rounds, Backend backend, Predicate<Design> found,
      BooleanSupplier stop) {
    long left = (long) Math.ceil(nanos / odds.unitNanos());
    wanted = true;
    while (left > 0 && wanted && !stop.getAsBoolean()) {
      if (next == end || used) {
        startRound(stop);
      }
      long to = Math.min(end, next + left);
      long from = next;
      task.setWalks(walks);
      next = frames.isEmpty() ? to : rounds.run(backend, next, to, (unit, trail) -> {
        take(unit, trail, found, stop);
        return goesOn();
      }, stop);
      left -= next - from;
    }
  }

  private boolean goesOn() {
    return wanted && !used;
  }

  /** Designs from one frame share their frozen points, or a whole arc, so each gets a new frame. */
  private void deliver(Design design, Predicate<Design> found) {
    wanted = found.test(design);
    used = true;
  }

  private void startRound(BooleanSupplier stop) {
    growth = used ? 0 : growth;
    used = false;
    Xorshift32 random = new Xorshift32(stream, round);
    long walkStream = SplitMix64.word(~stream, round);
    // A meeting gains with the square of its length and loses its table with each round, so its rounds grow faster.
    long first = (long) Math.max(SHORTEST_ROUND, Math.min(LONGEST_FIRST_ROUND, 2 * odds.nanos() / odds.unitNanos()));
    long units = first << Math.min(20, method.meets() ? 2 * growth : growth);
    growth++;
    round++;
    next = 0;
    end = Math.min(Math.min(units, CollisionTable.MAX_UNITS), odds.unitsAFrame() * MOST_FRAMES);
    table = null;
    List<Subproblem> drawn = draw(random, stop);
    long useful = method.meets() ? Math.max(1, end / odds.unitsAFrame()) : MOST_FRAMES;
    frames = drawn.subList(0, (int) Math.min(useful, (drawn.size() + 3) / 4));
    end = Math.min(end, Math.max(end / 4, odds.unitsAFrame() * frames.size()));
    if (frames.isEmpty()) {
      return;
    }
    walks = method.meets() ? startMeeting(walkStream) : new WalkPlan(
        frames.stream().map(Subproblem::whole).toList(), Collections.nCopies(frames.size(), 0), odds.steps(), 1, walkStream);
    freePoints = walks.lines().stream().mapToInt(ArcLine::freePoints).min().orElseThrow();
  }

  /** Frames, the least strained first. */
  private List<Subproblem> draw(Xorshift32 random, BooleanSupplier stop) {
    List<Subproblem> drawn = new ArrayList<>();
    SkewSubproblems skew = new SkewSubproblems(target, random);
    long effortAFrame = (long) target.n() * target.k() / 4;
    long allowed = Math.max(LEAST_EFFORT, EFFORT_A_STEP * end * odds.steps());
    while (drawn.size() < MOST_DRAWN && skew.effort() + drawn.size() * effortAFrame < allowed && !stop.getAsBoolean()) {
      Subproblem frame = method.skew() ? skew.draw() : Subproblem.plain(target, method.meets(), random);
      if (frame != null) {
        drawn.add(frame);
      }
    }
    drawn.sort(Comparator.comparingLong(Subproblem::strain));
    return drawn;
  }

  /** Makes the table, and returns walks that take the two arcs of each frame in turn. */
  private WalkPlan startMeeting(long walkStream) {
    List<ArcLine> lines = frames.stream().flatMap(frame -> frame.halves().stream()).toList();
    long capacity = memory / Long.BYTES;
    double steps = (double) end * odds.steps();
    double rate = Math.max(FEWEST_STORED, Math.min(MOST_STORED, 4.0 * (double) capacity / steps));
    int[] limit = {limit(lines.get(0), rate, ~walkStream), limit(lines.get(1), rate, ~walkStream)};
    table = new CollisionTable(Math.min(capacity, (long) (1.5 * rate * steps)));
    return new WalkPlan(lines, IntStream.range(0, lines.size()).mapToObj(line -> limit[line % 2]).toList(), odds.steps(),
        (int) Math.ceil(3 * rate * odds.steps()), walkStream);
  }

  /** A trial walk shows which limit on the energy gives so many reports a step. */
  private int limit(ArcLine line, double rate, long pilotStream) {
    int ceiling = Math.min(WalkPlan.ENERGY_MASK - 1, 2 * line.lags + 2);
    int limit = ceiling;
    // A walk whose slots fill up early has seen too little, and is taken again under a lower limit.
    for (int pass = 0; pass < 2; pass++) {
      WalkPlan pilot = new WalkPlan(List.of(line), List.of(limit), odds.steps(), PILOT_SLOTS, pilotStream);
      WalkPlan.Trail trail = replayer.walk(pilot, 0);
      int[] histogram = new int[ceiling + 1];
      Arrays.stream(trail.reports().array()).forEach(report -> histogram[(int) report & WalkPlan.ENERGY_MASK]++);
      int most = limit;
      limit = 0;
      for (int count = histogram[0]; limit < most && count < rate * (trail.steps() - WalkPlan.SCRAMBLE); ) {
        count += histogram[++limit];
      }
      if (trail.steps() > odds.steps() / 4) {
        break;
      }
    }
    return limit;
  }

  private void take(long unit, WalkPlan.Trail trail, Predicate<Design> found, BooleanSupplier stop) {
    candidates += (long) trail.steps() * freePoints;
    int line = walks.lineOf(unit);
    if (table != null) {
      table.add((int) unit, SplitMix64.word(stream, line / 2), trail.reports(), (report, other) -> {
        if (goesOn() && walks.lineOf(other) == (line ^ 1) && !stop.getAsBoolean()) {
          Design design = line % 2 == 0 ? join(unit, other, report) : join(other, unit, report);
          if (design != null) {
            deliver(design, found);
          }
        }
      });
    } else if (trail.reports().hasRemaining()) {
      int[] state = replayer.replay(walks, unit, SOLVED);
      if (state == null) {
        throw new DisagreementException("a walk reported an ideal design, and did not find it again on the CPU");
      }
      deliver(checked(frames.get(line).design(walks.lines().subList(line, line + 1), List.of(state))), found);
    }
  }

  /** The design in which two walks met. The table keeps only part of a hash, so now and then they did not: null. */
  private @Nullable Design join(long even, long odd, long report) {
    int[] first = replayer.replay(walks, even, report);
    int[] second = first == null ? null : replayer.replay(walks, odd, report);
    if (first == null || second == null) {
      return null;
    }
    int line = walks.lineOf(even);
    Design design = frames.get(line / 2).design(walks.lines().subList(line, line + 2), List.of(first, second));
    // Among 10^18 pairs even whole hashes agree by chance, so a miss here is no fault.
    return reaches(design) ? design : null;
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
