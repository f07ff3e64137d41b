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
import io.lagzero.search.local.TabuMemory;
import io.lagzero.search.random.ConstraintChecker;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A tabu walk on one thread. Each step estimates all moves by {@link MoveSlopes} and {@link MoveCurvatures}, scores
 * the best few exactly by low-rank updates, and takes the best of those. Costs are those of {@link WeightedObjective}.
 *
 * <p>A move changes one point or exchanges two neighbours, and never breaks a limit. Under exact counts a change puts
 * them out of balance, the next step must restore them, and only then is the design reported. Under limits on gaps or
 * repeats, or for detection, a few {@link SegmentMoves} compete with the moves.
 *
 * <p>Far from an optimum, one gradient serves for up to N/16 changes. The matrix is rebuilt from the bit planes after
 * 64 updates, so that rounding cannot build up.
 */
final class GradientWalk {
  private static final int SHORTLIST = 3;
  /** A changed point is tabu for up to about N over this many steps. */
  private static final int TENURE_DIVISOR = 24;
  /** While the ending is held, a move there is charged up to so many typical curvatures. */
  private static final double ENDING_PENALTY = 3;
  private static final int SEGMENT_MOVES_A_STEP = 3;
  private static final int MOST_PERTURBATIONS = 6;
  private static final int NONE = -1;

  /** The change of a point from one symbol to another, which the exact counts have not yet made up for. */
  private record Imbalance(int point, int missing, int surplus) {}

  private final int n;
  /** The moves at a point: to each symbol, and last the exchange with the next point. A move is point·kinds + kind. */
  private final int kinds;
  private final boolean exactCounts;
  private final ConstraintChecker checker;
  private final @Nullable SegmentMoves segmentMoves;
  private final BestDesigns found;
  private final SplitMix64 random;
  private final BooleanSupplier stop;
  private final IncrementalInformation information;
  private final byte[] symbols;
  private final WeightedObjective objective;
  private final MoveSlopes slopes;
  private final MoveCurvatures curvatures;
  private final Shortlist shortlist = new Shortlist(SHORTLIST);
  /** By the number of lags inside the scan: the size of a change, as a share of a whole one. */
  private final double[] sizes;
  private final TabuMemory tabu;
  private final LongAdder scored;
  private double cost;
  private double leastCost;
  private byte[] best;
  /** The best design by the criterion itself, which {@link #best} need not be, since it was last forgotten. */
  private byte @Nullable [] leader;
  private Rank leaderRank = Rank.WORST;
  private @Nullable Imbalance imbalance;
  private boolean holdEnding;

  GradientWalk(
      Problem problem, ScanSetup scan, BestDesigns found, SplitMix64 random, LongAdder scored, BooleanSupplier stop) {
    this.found = found;
    this.random = random;
    this.scored = scored;
    this.stop = stop;
    n = scan.n;
    kinds = scan.types + 2;
    exactCounts = !problem.constraints().counts().isEmpty();
    checker = new ConstraintChecker(problem.constraints());
    segmentMoves = checker.limitsGapsOrRepeats() || scan.detection > 0 ? new SegmentMoves(problem, random) : null;
    information = new IncrementalInformation(scan);
    symbols = information.symbols;
    best = symbols;
    objective = new WeightedObjective(scan, problem.criterion());
    slopes = new MoveSlopes(scan);
    curvatures = new MoveCurvatures(n, scan.k, kinds);
    sizes = new double[scan.k + 1];
    Arrays.setAll(sizes, lags -> (double) lags * lags / scan.k / scan.k);
    tabu = new TabuMemory(n);
  }

  /** Scores an admitted design, offers it to the best designs and returns its cost. */
  double score(byte[] design) {
    double value = objective.cost(information.matrixOf(design));
    scored.increment();
    offer(design, value);
    return value;
  }

  private void offer(byte[] design, double value) {
    if (value < leastCost) {
      leastCost = value;
      best = design.clone();
    }
    Rank rank = objective.rank();
    if (rank.compareTo(leaderRank) < 0) {
      leaderRank = rank;
      leader = design.clone();
    }
    if (found.wants(rank, 0)) {
      found.offer(Design.of(design), rank, 0);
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
   * Walks from an admitted design until so many steps have brought nothing better, and returns the least cost.
   *
   * @param holdEnding whether to shun the last points, which the scan sees at fewer lags. Their small moves would
   *     otherwise take most steps, and soon spoil a good ending.
   */
  double run(byte[] start, long patience, boolean holdEnding) {
    this.holdEnding = holdEnding;
    leastCost = Double.POSITIVE_INFINITY;
    best = start;
    imbalance = null;
    cost = score(start);
    information.moveTo(start);
    descendInBatches();
    curvatures.forget();
    for (long idle = 0; idle < patience && !stop.getAsBoolean(); idle++) {
      double before = leastCost;
      step();
      tabu.nextStep();
      idle = leastCost < before - Rank.MARGIN * Math.abs(before) ? 0 : idle;
    }
    return leastCost;
  }

  /** A design a few random segment moves away. A walk that has such moves finds a level one, and never leaves. */
  byte[] perturb(byte[] design) {
    byte[] moved = design;
    for (int count = random.nextInt(MOST_PERTURBATIONS); segmentMoves != null && count >= 0; count--) {
      moved = Objects.requireNonNullElse(segmentMoves.from(moved, slopes.wholePoints()), moved);
    }
    return moved;
  }

  private void findSlopes() {
    slopes.update(objective.gradient(information.matrix()), information);
  }

  /** Far from an optimum one gradient is good for a batch of changes. The batch is halved whenever it fails. */
  private void descendInBatches() {
    for (int batch = n / 16; batch > 1 && !stop.getAsBoolean(); ) {
      findSlopes();
      int[] partners = drawPartners();
      byte[] next = afterChanges(steepestChanges(batch, partners), partners);
      double value = stop.getAsBoolean() ? cost : score(next);
      if (value < cost) {
        cost = value;
        information.moveTo(next);
      } else {
        batch /= 2;
      }
    }
  }

  /** For each point that a batch may change, the one with which it must trade symbols to keep exact counts. */
  private int[] drawPartners() {
    int[] partners = new int[movablePoints()];
    Arrays.setAll(partners, point -> exactCounts ? random.nextInt(partners.length) : ALONE);
    return partners;
  }

  private Shortlist steepestChanges(int count, int[] partners) {
    Shortlist steepest = new Shortlist(count);
    for (int point = 0; point < partners.length; point++) {
      for (int symbol = 0; symbol < kinds - 1; symbol++) {
        if (symbol != symbols[point] && (!exactCounts || symbol == symbols[partners[point]])) {
          double rise = rise(point, symbol, partners[point]);
          if (rise < 0 && steepest.wants(rise) && allows(symbols, point, symbol, partners[point])) {
            steepest.add(point * kinds + symbol, rise);
          }
        }
      }
    }
    return steepest;
  }

  /** The design after all these changes, but for those that an earlier one has undone or forbidden. */
  private byte[] afterChanges(Shortlist changes, int[] partners) {
    byte[] next = symbols.clone();
    for (int place = 0; place < changes.size(); place++) {
      int point = changes.move(place) / kinds;
      int symbol = exactCounts ? next[partners[point]] : changes.move(place) % kinds;
      if (next[point] == symbols[point] && allows(next, point, symbol, partners[point])) {
        IncrementalInformation.apply(next, point, symbol, partners[point]);
      }
    }
    return next;
  }

  private double rise(int point, int symbol, int partner) {
    return slopes.rise(point, symbols[point], symbol)
        + (partner == ALONE ? 0 : slopes.rise(partner, symbol, symbols[point]));
  }

  private boolean allows(byte[] design, int point, int symbol, int partner) {
    int old = IncrementalInformation.apply(design, point, symbol, partner);
    boolean allowed = checker.holdAt(design, point) && (partner == ALONE || checker.holdAt(design, partner));
    IncrementalInformation.apply(design, point, old, partner);
    return allowed;
  }

  private int partner(int move) {
    return move % kinds == kinds - 1 ? move / kinds + 1 : ALONE;
  }

  private int symbol(int move) {
    return move % kinds == kinds - 1 ? symbols[move / kinds + 1] : move % kinds;
  }

  private int category(int point, int symbol, int partner) {
    return curvatures.category(symbols[point], symbol, partner != ALONE);
  }

  private void listAllMoves() {
    for (int point = 0; point < n; point++) {
      for (int symbol = 0; symbol < kinds - 1; symbol++) {
        if (symbol != symbols[point]) {
          consider(point * kinds + symbol, point, symbol, ALONE);
        }
      }
      if (point + 1 < n && symbols[point] != symbols[point + 1]) {
        consider(point * kinds + kinds - 1, point, symbols[point + 1], point + 1);
      }
    }
  }

  private void listMovesThatRestore(Imbalance open) {
    for (int point = 0; point < n; point++) {
      if (symbols[point] == open.surplus() && point != open.point()) {
        consider(point * kinds + open.missing(), point, open.missing(), ALONE);
      }
    }
  }

  private void consider(int move, int point, int symbol, int partner) {
    int category = category(point, symbol, partner);
    double estimate = rise(point, symbol, partner) + curvatures.predict(move, category) * sizes[slopes.lags(point)]
        + penalty(point, category);
    if (shortlist.wants(estimate) && !tabu.isTabu(point) && (partner == ALONE || !tabu.isTabu(partner))
        && allows(symbols, point, symbol, partner)) {
      shortlist.add(move, estimate);
    }
  }

  private double penalty(int point, int category) {
    return holdEnding ? ENDING_PENALTY * curvatures.typical(category) * (1 - sizes[slopes.lags(point)]) : 0;
  }

  private void step() {
    findSlopes();
    shortlist.clear();
    if (imbalance == null) {
      listAllMoves();
    } else {
      listMovesThatRestore(imbalance);
    }
    int chosen = NONE;
    double chosenCost = Double.POSITIVE_INFINITY;
    double leastPenalised = Double.POSITIVE_INFINITY;
    for (int place = 0; place < shortlist.size() && !stop.getAsBoolean(); place++) {
      int move = shortlist.move(place);
      double value = evaluate(move);
      double penalised = value + penalty(move / kinds, category(move / kinds, symbol(move), partner(move)));
      if (penalised < leastPenalised) {
        leastPenalised = penalised;
        chosenCost = value;
        chosen = move;
      }
    }
    if (imbalance == null && segmentMoves != null && moveSegment(segmentMoves, chosenCost)) {
      return;
    } else if (chosen == NONE && imbalance != null) {
      chosen = imbalance.point() * kinds + imbalance.missing(); // Only undoing the change restores the counts.
      chosenCost = evaluate(chosen);
    }
    if (chosen != NONE) {
      take(chosen / kinds, symbol(chosen), partner(chosen));
      cost = chosenCost;
    }
  }

  /** The exact cost after a move. Its design is offered, unless it breaks the counts. */
  private double evaluate(int move) {
    int point = move / kinds;
    int symbol = symbol(move);
    int partner = partner(move);
    double value = objective.cost(information.trial(point, symbol, partner));
    scored.increment();
    curvatures.learn(move, category(point, symbol, partner),
        (value - cost - rise(point, symbol, partner)) / sizes[slopes.lags(point)]);
    if (!exactCounts || imbalance != null || partner != ALONE) {
      int old = IncrementalInformation.apply(symbols, point, symbol, partner);
      offer(symbols, value);
      IncrementalInformation.apply(symbols, point, old, partner);
    }
    return value;
  }

  private void take(int point, int symbol, int partner) {
    if (exactCounts && partner == ALONE) {
      imbalance = imbalance == null ? new Imbalance(point, symbols[point], symbol) : null;
    }
    information.change(point, symbol, partner);
    for (int changed = point; changed <= Math.max(point, partner); changed++) {
      tabu.forbid(changed, 2 + random.nextInt(n / TENURE_DIVISOR + 5));
      curvatures.disturb(changed);
    }
  }

  /** Takes the best of a few segment moves, if it costs less than the rival. */
  private boolean moveSegment(SegmentMoves source, double rival) {
    double least = rival;
    byte[] chosen = null;
    for (int count = 0; count < SEGMENT_MOVES_A_STEP && !stop.getAsBoolean(); count++) {
      byte[] next = source.from(symbols, movablePoints());
      double value = next == null ? least : score(next);
      if (value < least) {
        least = value;
        chosen = next;
      }
    }
    if (chosen != null) {
      cost = least;
      information.moveTo(chosen);
    }
    return chosen != null;
  }

  /** The number of points that batches and segment moves may touch. */
  private int movablePoints() {
    return holdEnding ? slopes.wholePoints() : n;
  }
}
