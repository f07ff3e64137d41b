package io.lagzero.search.local.signature;

import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.Signature;
import io.lagzero.engine.Backend;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.numeric.Xorshift32;
import io.lagzero.search.local.OrderedExecutor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One method's search for designs with one signature. It goes in rounds of growing length, each with new
 * {@link Subproblem}s, and can be paused after any walk. What it finds depends on its seed alone.
 */
final class SignatureSearch {
  private static final int SHORTEST_ROUND = 16;
  private static final int LONGEST_FIRST_ROUND = 1024;

  /** The most subproblems that a round draws, and the most of them that it uses. */
  private static final int MOST_DRAWN = 512;
  private static final int MOST_USED = 64;

  /** For each step of a round, the effort that drawing may take: about a quarter of the step's own time. */
  private static final int EFFORT_A_STEP = 2;
  private static final int LEAST_EFFORT = 4096;

  /** More draws gain ever less, and run on one thread. So beyond so many steps their effort grows as the root. */
  private static final double LONG_ROUND_STEPS = 1 << 20;
  private static final long SOLVED = WalkPlan.report(0, 0, 0, 0, 0);

  /** The neighbours that a meeting stores for each step, while memory lasts, and when it has long run out. */
  private static final double MOST_STORED = 1;
  private static final double FEWEST_STORED = 1.0 / 64;

  /** A meeting's first block is this part of its round. Longer blocks make larger launches, and meet later. */
  private static final int BLOCKS = 8;

  private final Signature target;
  private final SignatureMethod method;
  private final RunTimeForecast forecast;
  private final long stream;
  private final long memory;
  private final ResidualWalk replayer = new ResidualWalk();
  /** The findings from the next walk on, which a device gave before they were due. */
  private final Queue<Round.Finding> ahead = new ArrayDeque<>();

  private Subproblems source;
  private int rounds;
  private int roundsSinceFind;
  /** Designs from one subproblem share their frozen points, or a whole arc, so a find ends its round. */
  private boolean found;
  private boolean moreWanted;
  private long nextWalk;
  private long walks;
  private List<Subproblem> subproblems = List.of();
  private WalkPlan plan = WalkPlan.NONE;
  private Round round = Round.NONE;
  private int freePoints;
  private long candidates;

  /** A search whose table of states takes at most {@code memory} bytes. */
  SignatureSearch(Signature target, SignatureMethod method, long stream, long memory) {
    this.target = target;
    this.method = method;
    this.forecast = RunTimeForecast.of(target, method);
    this.stream = stream;
    this.memory = memory;
    source = Subproblems.of(target, method, new Xorshift32(stream, rounds));
  }

  /** The flips priced so far. */
  long candidates() {
    return candidates;
  }

  /** Walks for so many nominal nanoseconds, unless it is stopped, or {@code sink} returns false for a design. */
  void advance(double nanos, ResidualWalkTask task, OrderedExecutor<Round.Finding> executor, Backend backend,
      Predicate<Design> sink, BooleanSupplier stop) {
    long left = (long) Math.ceil(nanos / forecast.walkNanos());
    moreWanted = true;
    while (left > 0 && moreWanted && !stop.getAsBoolean()) {
      if (nextWalk == walks || found) {
        startRound(stop);
      }
      long from = nextWalk;
      long to = Math.min(walks, from + left);
      task.setRound(round);
      if (subproblems.isEmpty()) {
        nextWalk = to;
      } else if (ahead.isEmpty()) {
        walk(to, executor, backend, sink, stop);
      }
      while (nextWalk < to && !found && !ahead.isEmpty()) {
        take(nextWalk++, ahead.remove(), sink);
      }
      left -= nextWalk - from;
    }
  }

  /**
   * Takes the walks up to one that is not due yet, within their block. A device takes further ones, to fill its last
   * launch. Their findings wait for their turn, so the search goes as it does on any other back end.
   */
  private void walk(long due, OrderedExecutor<Round.Finding> executor, Backend backend, Predicate<Design> sink,
      BooleanSupplier stop) {
    long grain = executor.grain(backend);
    long filling = nextWalk + (due - nextWalk + grain - 1) / grain * grain;
    executor.run(backend, nextWalk, Math.min(filling, Math.min(walks, plan.blockEnd(nextWalk))), (unit, finding) -> {
      if (unit < due) {
        take(nextWalk++, finding, sink);
      } else {
        ahead.add(finding);
      }
      return !found;
    }, stop);
  }

  private void startRound(BooleanSupplier stop) {
    if (found) {
      roundsSinceFind = 0;
      source = Subproblems.of(target, method, new Xorshift32(stream, rounds));
    }
    found = false;
    round.leaveHost();
    ahead.clear();
    nextWalk = 0;
    long planned = plannedWalks();
    subproblems = choose(draw(planned, stop), planned);
    // A round that got few subproblems is cut short, but to no less than a quarter, so that rounds still grow.
    walks = Math.min(planned, Math.max(planned / 4, forecast.walksEach() * subproblems.size()));
    if (!subproblems.isEmpty()) {
      long walkStream = SplitMix64.word(~stream, rounds);
      plan = method.meets() ? planMeeting(walkStream) : planWholeWalks(walkStream);
      round = new Round(this, plan);
      freePoints = plan.lines().stream().mapToInt(ArcLine::freePoints).min().orElseThrow();
      roundsSinceFind++;
    }
    rounds++;
  }

  /** A meeting gains with the square of its length and loses its table with each round, so its rounds grow faster. */
  private long plannedWalks() {
    double expected = forecast.nanos() / forecast.walkNanos();
    long first = (long) Math.max(SHORTEST_ROUND, Math.min(LONGEST_FIRST_ROUND, 2 * expected));
    int doublings = Math.min(20, method.meets() ? 2 * roundsSinceFind : roundsSinceFind);
    return Math.min(first << doublings, Math.min(CollisionTable.MAX_UNITS, forecast.walksEach() * MOST_USED));
  }

  private List<Subproblem> draw(long plannedWalks, BooleanSupplier stop) {
    long effortEach = (long) target.n() * target.k() / 4;
    double steps = (double) plannedWalks * forecast.steps();
    long allowed = source.effort()
        + (long) Math.max(LEAST_EFFORT, EFFORT_A_STEP * Math.min(steps, Math.sqrt(steps * LONG_ROUND_STEPS)));
    List<Subproblem> drawn = new ArrayList<>();
    while (drawn.size() < MOST_DRAWN && source.effort() + drawn.size() * effortEach < allowed && !stop.getAsBoolean()) {
      Subproblem next = source.draw();
      if (next != null) {
        drawn.add(next);
      }
    }
    return drawn;
  }

  /** The quarter that lies nearest to the target. A meeting takes no more than it can search to the end. */
  private List<Subproblem> choose(List<Subproblem> drawn, long plannedWalks) {
    long useful = method.meets() ? Math.max(1, plannedWalks / forecast.walksEach()) : MOST_USED;
    return drawn.stream().sorted(Comparator.comparingLong(Subproblem::distance))
        .limit(Math.min(useful, (drawn.size() + 3) / 4)).toList();
  }

  /** Each walk takes all arcs of a subproblem, and reports only a solution. */
  private WalkPlan planWholeWalks(long walkStream) {
    List<ArcLine> lines = subproblems.stream().map(Subproblem::whole).toList();
    return new WalkPlan(lines, Collections.nCopies(lines.size(), 0), forecast.steps(), 1, walkStream);
  }

  /** Each walk takes one arc of a subproblem. A slot of the table is offered at most two states of each arc. */
  private WalkPlan planMeeting(long walkStream) {
    List<ArcLine> lines = subproblems.stream().flatMap(subproblem -> subproblem.halves().stream()).toList();
    double room = (double) Math.min(CollisionTable.MAX_SLOTS, memory / (CollisionTable.SLOT_WORDS * Integer.BYTES));
    double steps = (double) walks * forecast.steps();
    double rate = Math.max(FEWEST_STORED, Math.min(MOST_STORED, 4 * room / steps));
    List<Integer> byArc = lines.subList(0, 2).stream()
        .map(line -> replayer.limitForRate(line, forecast.steps(), rate, ~walkStream)).toList();
    return new WalkPlan(lines, IntStream.range(0, lines.size()).mapToObj(line -> byArc.get(line % 2)).toList(),
        forecast.steps(), (int) Math.ceil(3 * rate * forecast.steps()), walkStream,
        (int) Math.max(1, Math.min(room, rate * steps)), Math.max(1, walks / subproblems.size() / BLOCKS));
  }

  private void take(long unit, Round.Finding finding, Predicate<Design> sink) {
    candidates += (long) finding.steps() * freePoints;
    int line = plan.lineOf(unit);
    int other = finding.match().otherUnit();
    if (other >= 0 && plan.lineOf(other) == (line ^ 1)) {
      long report = finding.match().report();
      deliver(line % 2 == 0 ? join(unit, other, report) : join(other, unit, report), sink);
    } else if (!plan.meets() && finding.checksum() != 0) {
      deliver(solution(unit), sink);
    }
  }

  private void deliver(@Nullable Design design, Predicate<Design> sink) {
    if (design != null) {
      moreWanted = sink.test(design);
      found = true;
    }
  }

  /** The design in which a walk's residuals vanished. */
  private Design solution(long unit) {
    int line = plan.lineOf(unit);
    int[] state = replayer.replay(plan, unit, SOLVED);
    if (state == null) {
      throw new DisagreementException("a walk reported an ideal design, and did not find it again on the CPU");
    }
    Design design = subproblems.get(line).design(plan.lines().subList(line, line + 1), List.of(state));
    if (!reachesTarget(design)) {
      throw new DisagreementException("a walk's residuals vanished, but the design misses its target: " + design);
    }
    return design;
  }

  /** The design in which two walks met. The table keeps only part of a hash, so now and then they did not: null. */
  private @Nullable Design join(long even, long odd, long report) {
    int[] first = replayer.replay(plan, even, report);
    int[] second = first == null ? null : replayer.replay(plan, odd, report);
    if (first == null || second == null) {
      return null;
    }
    int line = plan.lineOf(even);
    Design design = subproblems.get(line / 2).design(plan.lines().subList(line, line + 2), List.of(first, second));
    // Among 10^18 pairs even whole hashes agree by chance, so a miss here is no fault.
    return reachesTarget(design) ? design : null;
  }

  private boolean reachesTarget(Design design) {
    return Signature.ofBinary(design, target.k()).equals(target);
  }
}
