package io.lagzero.search.local.general;

import static io.lagzero.search.local.general.IncrementalInformation.ALONE;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.numeric.Shortlist;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.scanner.ScanSetup;
import io.lagzero.search.Variety;
import io.lagzero.search.random.ConstraintChecker;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A tabu walk on one thread. Each step ranks all moves by {@link MoveSlopes} and {@link MoveCurvatures}, scores the best few
 * exactly by low-rank updates, and takes the best of those.
 *
 * <p>A move changes one point or exchanges two neighbours, and never breaks a limit. Under exact counts
 * a change leaves a debt, which the next step must repay; designs are only reported when there is none. Under limits on
 * gaps or repeats, or for detection, a few {@link SegmentMoves} compete with the moves.
 */
final class GradientWalk {
  private static final int SHORTLIST = 3;
  /** A changed point is left alone for up to about N over this many steps. */
  private static final int TENURE = 24;
  /** While the ending is held, a move there is charged up to so many typical curvatures. */
  private static final double TAIL = 3;
  private static final int JUMPS = 3;
  private static final int KICKS = 6;
  private static final int NONE = -1;

  private final int n;
  /** The moves at a point: to each symbol, and last the exchange with the next point. */
  private final int kinds;
  private final boolean counted;
  private final ConstraintChecker rules;
  private final @Nullable SegmentMoves jumps;
  private final BestDesigns board;
  private final SplitMix64 random;
  private final BooleanSupplier stop;
  private final IncrementalInformation position;
  private final byte[] symbols;
  private final WeightedObjective goal;
  private final MoveSlopes slopes;
  private final MoveCurvatures curvatures;
  private final Shortlist shortlist = new Shortlist(SHORTLIST);
  /** By the number of lags inside the scan: the size of a change, as a share of a whole one. */
  private final double[] sizes;
  private final long[] tabuUntil;
  private final LongAdder scored;
  private long step;
  private double guide;
  private double bestGuide;
  private byte[] best;
  /** The best design by the criterion itself, which {@link #best} need not be, since it was last forgotten. */
  private byte @Nullable [] leader;
  private Rank leaderRank = Rank.WORST;
  private int surplus;
  private int missing;
  private int debtor;
  private boolean holdTail;

  GradientWalk(Problem problem, ScanSetup scan, BestDesigns board, SplitMix64 random, LongAdder scored, BooleanSupplier stop) {
    this.board = board;
    this.random = random;
    this.scored = scored;
    this.stop = stop;
    n = scan.n;
    kinds = scan.types + 2;
    counted = !problem.constraints().counts().isEmpty();
    rules = new ConstraintChecker(problem.constraints());
    jumps = rules.needJumps() || scan.detection > 0 ? new SegmentMoves(problem, random) : null;
    position = new IncrementalInformation(scan);
    symbols = position.symbols;
    best = symbols;
    goal = new WeightedObjective(scan, problem.criterion());
    slopes = new MoveSlopes(scan);
    curvatures = new MoveCurvatures(n, scan.k, kinds);
    sizes = new double[scan.k + 1];
    Arrays.setAll(sizes, lags -> (double) lags * lags / scan.k / scan.k);
    tabuUntil = new long[n];
  }

  /** Scores an admitted design, offers it to the board and returns its guide. */
  double score(byte[] design) {
    double value = goal.guide(position.matrixOf(design));
    scored.increment();
    offer(design, value);
    return value;
  }

  private void offer(byte[] design, double value) {
    if (value < bestGuide) {
      bestGuide = value;
      best = design.clone();
    }
    Rank rank = goal.rank();
    if (rank.compareTo(leaderRank) < 0) {
      leaderRank = rank;
      leader = design.clone();
    }
    if (board.wants(rank, 0)) {
      board.offer(Design.of(design), rank, 0);
    }
  }

  void forgetLeader() {
    leader = null;
    leaderRank = Rank.WORST;
  }

  /** Offers the best design since the last {@link #forgetLeader}, unless all were singular, and forgets it. */
  void reportTo(Variety variety) {
    if (leader != null) {
      variety.offer(Design.of(leader), leaderRank, 0);
    }
    forgetLeader();
  }

  /** The best design of the last {@link #run}. */
  byte[] best() {
    return best;
  }

  /**
   * Walks from an admitted design until so many steps have brought nothing better, and returns the least guide.
   *
   * @param holdTail whether to shun the last points, which the scan sees at fewer lags. Their small moves would
   *     otherwise take most steps, and soon spoil a good ending.
   */
  double run(byte[] start, long patience, boolean holdTail) {
    this.holdTail = holdTail;
    bestGuide = Double.POSITIVE_INFINITY;
    best = start;
    surplus = NONE;
    guide = score(start);
    position.moveTo(start);
    leap();
    curvatures.forget();
    for (long end = step + patience; step < end && !stop.getAsBoolean(); step++) {
      double before = bestGuide;
      step();
      end = bestGuide < before - Rank.MARGIN * Math.abs(before) ? step + patience : end;
    }
    return bestGuide;
  }

  /** A design a few blind jumps away. A walk with jumps needs that, since it always has a level one to stay with. */
  byte[] kick(byte[] design) {
    byte[] kicked = design;
    for (int count = random.nextInt(KICKS); jumps != null && count >= 0; count--) {
      kicked = Objects.requireNonNullElse(jumps.from(kicked, slopes.wholePoints()), kicked);
    }
    return kicked;
  }

  private void findSlopes() {
    slopes.update(goal.gradient(position.matrix()), position);
  }

  /** Far from an optimum one gradient is good for many changes at once, which matters where gradients are dear. */
  private void leap() {
    int reach = reach();
    for (int count = n / 16; count > 1 && !stop.getAsBoolean(); ) {
      findSlopes();
      Shortlist steepest = new Shortlist(count);
      int[] partners = new int[n];
      for (int point = 0; point < reach; point++) {
        partners[point] = counted ? random.nextInt(reach) : IncrementalInformation.ALONE;
        for (int symbol = 0; symbol < kinds - 1; symbol++) {
          if (symbol != symbols[point] && (!counted || symbol == symbols[partners[point]])) {
            double rise = rise(point, symbol, partners[point]);
            if (rise < 0 && steepest.wants(rise) && allows(symbols, point, symbol, partners[point])) {
              steepest.add(point * kinds + symbol, rise);
            }
          }
        }
      }
      byte[] next = symbols.clone();
      for (int place = 0; place < steepest.size(); place++) {
        int point = steepest.move(place) / kinds;
        int symbol = counted ? next[partners[point]] : steepest.move(place) % kinds;
        if (next[point] == symbols[point] && allows(next, point, symbol, partners[point])) {
          IncrementalInformation.apply(next, point, symbol, partners[point]);
        }
      }
      double value = stop.getAsBoolean() ? guide : score(next);
      if (value < guide) {
        guide = value;
        position.moveTo(next);
      } else {
        count /= 2;
      }
    }
  }

  private double rise(int point, int symbol, int partner) {
    return slopes.rise(point, symbols[point], symbol)
        + (partner == IncrementalInformation.ALONE ? 0 : slopes.rise(partner, symbol, symbols[point]));
  }

  private boolean allows(byte[] design, int point, int symbol, int partner) {
    int old = IncrementalInformation.apply(design, point, symbol, partner);
    boolean allowed = rules.holdAt(design, point) && (partner == IncrementalInformation.ALONE || rules.holdAt(design, partner));
    IncrementalInformation.apply(design, point, old, partner);
    return allowed;
  }

  private int partner(int move) {
    return move % kinds == kinds - 1 ? move / kinds + 1 : IncrementalInformation.ALONE;
  }

  private int symbol(int move) {
    return move % kinds == kinds - 1 ? symbols[move / kinds + 1] : move % kinds;
  }

  private int sort(int point, int symbol, int partner) {
    return curvatures.sort(symbols[point], symbol, partner != IncrementalInformation.ALONE);
  }

  private void list() {
    shortlist.clear();
    for (int point = 0; point < n; point++) {
      if (surplus != NONE) {
        if (symbols[point] == surplus && point != debtor) {
          consider(point * kinds + missing, point, missing, IncrementalInformation.ALONE);
        }
        continue;
      }
      for (int symbol = 0; symbol < kinds - 1; symbol++) {
        if (symbol != symbols[point]) {
          consider(point * kinds + symbol, point, symbol, IncrementalInformation.ALONE);
        }
      }
      if (point + 1 < n && symbols[point] != symbols[point + 1]) {
        consider(point * kinds + kinds - 1, point, symbols[point + 1], point + 1);
      }
    }
  }

  private void consider(int move, int point, int symbol, int partner) {
    int sort = sort(point, symbol, partner);
    double estimate = rise(point, symbol, partner) + curvatures.predict(move, sort) * sizes[slopes.lags(point)]
        + penalty(point, sort);
    if (shortlist.wants(estimate) && tabuUntil[point] <= step
        && (partner == IncrementalInformation.ALONE || tabuUntil[partner] <= step) && allows(symbols, point, symbol, partner)) {
      shortlist.add(move, estimate);
    }
  }

  private double penalty(int point, int sort) {
    return holdTail ? TAIL * curvatures.typical(sort) * (1 - sizes[slopes.lags(point)]) : 0;
  }

  private void step() {
    findSlopes();
    list();
    int chosen = NONE;
    double merit = Double.POSITIVE_INFINITY;
    double least = Double.POSITIVE_INFINITY;
    for (int place = 0; place < shortlist.size() && !stop.getAsBoolean(); place++) {
      int move = shortlist.move(place);
      double value = attempt(move);
      double penalised = value + penalty(move / kinds, sort(move / kinds, symbol(move), partner(move)));
      if (penalised < merit) {
        merit = penalised;
        least = value;
        chosen = move;
      }
    }
    if (surplus == NONE && jumps != null && jump(jumps, least)) {
      return;
    } else if (chosen == NONE && surplus != NONE) {
      chosen = debtor * kinds + missing;
      least = attempt(chosen);
    }
    if (chosen != NONE) {
      take(chosen / kinds, symbol(chosen), partner(chosen));
      guide = least;
    }
  }

  private double attempt(int move) {
    int point = move / kinds;
    int symbol = symbol(move);
    int partner = partner(move);
    double value = goal.guide(position.trial(point, symbol, partner));
    scored.increment();
    curvatures.learn(move, sort(point, symbol, partner),
        (value - guide - rise(point, symbol, partner)) / sizes[slopes.lags(point)]);
    if (!counted || surplus != NONE || partner != IncrementalInformation.ALONE) {
      int old = IncrementalInformation.apply(symbols, point, symbol, partner);
      offer(symbols, value);
      IncrementalInformation.apply(symbols, point, old, partner);
    }
    return value;
  }

  private void take(int point, int symbol, int partner) {
    if (counted && partner == IncrementalInformation.ALONE) {
      surplus = surplus == NONE ? symbol : NONE;
      missing = symbols[point];
      debtor = point;
    }
    position.change(point, symbol, partner);
    for (int changed = point; changed <= Math.max(point, partner); changed++) {
      tabuUntil[changed] = step + 2 + random.nextInt(n / TENURE + 5);
      curvatures.disturb(changed);
    }
  }

  /** Takes the best of a few jumps, if its guide is below the rival. */
  private boolean jump(SegmentMoves source, double rival) {
    double least = rival;
    byte[] chosen = null;
    for (int count = 0; count < JUMPS && !stop.getAsBoolean(); count++) {
      byte[] next = source.from(symbols, reach());
      double value = next == null ? least : score(next);
      if (value < least) {
        least = value;
        chosen = next;
      }
    }
    if (chosen != null) {
      guide = least;
      position.moveTo(chosen);
    }
    return chosen != null;
  }

  /** The number of points that large changes may touch. */
  private int reach() {
    return holdTail ? slopes.wholePoints() : n;
  }
}
