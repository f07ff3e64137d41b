package io.lagzero.search.scanner;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.screen.Leaderboard;
import io.lagzero.screen.scanner.Scan;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;

/**
 * A tabu walk on one thread. Each step ranks all moves by {@link Slopes} and {@link Curvatures}, scores the best few
 * exactly by low-rank updates, and takes the best of those.
 *
 * <p>A move changes one point or exchanges two neighbours, and never breaks a limit on runs or gaps. Under exact counts
 * a change leaves a debt, which the next step must repay; designs are only reported when there is none. Under limits on
 * gaps a step also tries to move one point far away, which slides everything between.
 */
final class Walk {
  private static final int SHORTLIST = Integer.getInteger("short", 4);
  private static final int TENURE = Integer.getInteger("tenure", 24);
  private static final double EXCHANGE = Double.parseDouble(System.getProperty("exch", "2"));
  private static final int SLIDE_TRIES = 8;
  private static final int NONE = -1;

  private final Problem problem;
  private final int n;
  /** The moves at a point: to each symbol, and last the exchange with the next point. */
  private final int kinds;
  private final boolean counted;
  private final LocalRules rules;
  private final Leaderboard board;
  private final Dice dice;
  private final BooleanSupplier stop;
  private final Position position;
  private final byte[] symbols;
  private final Goal goal;
  private final Slopes slopes;
  private final Curvatures curvatures;
  private final Shortlist shortlist = new Shortlist(SHORTLIST);
  /** By the number of lags inside the scan: the size of a change, as a share of a whole one. */
  private final double[] sizes;
  private final long[] tabuUntil;
  private final LongAdder scored;
  private long step;
  private double guide;
  private double bestGuide;
  private byte[] best;
  private int surplus;
  private int missing;
  private int debtor;

  Walk(Problem problem, Scan scan, Leaderboard board, Dice dice, LongAdder scored, BooleanSupplier stop) {
    this.problem = problem;
    this.board = board;
    this.dice = dice;
    this.scored = scored;
    this.stop = stop;
    n = scan.n;
    kinds = scan.types + 2;
    counted = !problem.constraints().counts().isEmpty();
    rules = new LocalRules(problem.constraints());
    position = new Position(scan);
    symbols = position.symbols;
    best = symbols;
    goal = new Goal(scan, problem.criterion());
    slopes = new Slopes(scan);
    curvatures = new Curvatures(n, scan.k, kinds);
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
    if (board.wants(rank, 0)) {
      board.offer(Design.of(design), rank, 0);
    }
  }

  /** The best design of the last {@link #run}. */
  byte[] best() {
    return best;
  }

  /** Walks from an admitted design until so many steps have brought nothing better, and returns the least guide. */
  double run(byte[] start, long patience) {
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

  private void findSlopes() {
    slopes.update(goal.gradient(position.matrix()), position.residuals(), stop);
  }

  /** Far from an optimum one gradient is good for many changes at once, which matters where gradients are dear. */
  private void leap() {
    for (int count = n / 16; count > 1 && !stop.getAsBoolean(); ) {
      findSlopes();
      Shortlist steepest = new Shortlist(count);
      int[] partners = new int[n];
      for (int point = 0; point < n; point++) {
        partners[point] = counted ? dice.below(n) : Position.ALONE;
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
          Position.apply(next, point, symbol, partners[point]);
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
        + (partner == Position.ALONE ? 0 : slopes.rise(partner, symbol, symbols[point]));
  }

  private boolean allows(byte[] design, int point, int symbol, int partner) {
    int old = Position.apply(design, point, symbol, partner);
    boolean allowed = rules.holdAt(design, point) && (partner == Position.ALONE || rules.holdAt(design, partner));
    Position.apply(design, point, old, partner);
    return allowed;
  }

  private int partner(int move) {
    return move % kinds == kinds - 1 ? move / kinds + 1 : Position.ALONE;
  }

  private int symbol(int move) {
    return move % kinds == kinds - 1 ? symbols[move / kinds + 1] : move % kinds;
  }

  private double size(int point, int partner) {
    return sizes[slopes.lags(point)] * (partner == Position.ALONE ? 1 : EXCHANGE);
  }

  private void list() {
    shortlist.clear();
    for (int point = 0; point < n; point++) {
      if (surplus != NONE) {
        if (symbols[point] == surplus && point != debtor) {
          consider(point * kinds + missing, point, missing, Position.ALONE);
        }
        continue;
      }
      for (int symbol = 0; symbol < kinds - 1; symbol++) {
        if (symbol != symbols[point]) {
          consider(point * kinds + symbol, point, symbol, Position.ALONE);
        }
      }
      if (point + 1 < n && symbols[point] != symbols[point + 1]) {
        consider(point * kinds + kinds - 1, point, symbols[point + 1], point + 1);
      }
    }
  }

  private void consider(int move, int point, int symbol, int partner) {
    double size = size(point, partner);
    double estimate = merit(rise(point, symbol, partner) + curvatures.predict(move) * size, point);
    if (shortlist.wants(estimate) && tabuUntil[point] <= step
        && (partner == Position.ALONE || tabuUntil[partner] <= step) && allows(symbols, point, symbol, partner)) {
      shortlist.add(move, estimate);
    }
  }

  private static final double TAIL = Double.parseDouble(System.getProperty("tail", "1"));

  private static final boolean DOWN = Boolean.getBoolean("down");

  private double merit(double rise, int point) {
    return rise < 0 && DOWN ? rise : rise + TAIL * curvatures.typical() * (1 - sizes[slopes.lags(point)]);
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
      if (merit(value - guide, move / kinds) < merit) {
        merit = merit(value - guide, move / kinds);
        least = value;
        chosen = move;
      }
    }
    if (surplus == NONE && rules.limitsGaps() && slide(least)) {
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
    curvatures.learn(move, (value - guide - rise(point, symbol, partner)) / size(point, partner));
    if (!counted || surplus != NONE || partner != Position.ALONE) {
      int old = Position.apply(symbols, point, symbol, partner);
      offer(symbols, value);
      Position.apply(symbols, point, old, partner);
    }
    return value;
  }

  private void take(int point, int symbol, int partner) {
    if (counted && partner == Position.ALONE) {
      surplus = surplus == NONE ? symbol : NONE;
      missing = symbols[point];
      debtor = point;
    }
    position.change(point, symbol, partner);
    for (int changed = point; changed <= Math.max(point, partner); changed++) {
      tabuUntil[changed] = step + 2 + dice.below(n / TENURE + 5);
      curvatures.disturb(changed);
    }
  }

  /** Takes one point out and puts it in elsewhere, if that is admitted and gives a guide below the rival. */
  private boolean slide(double rival) {
    for (int tries = 0; tries < SLIDE_TRIES && !stop.getAsBoolean(); tries++) {
      int from = dice.below(n);
      int to = dice.below(n);
      byte[] next = symbols.clone();
      System.arraycopy(symbols, from < to ? from + 1 : to, next, from < to ? from : to + 1, Math.abs(to - from));
      next[to] = counted ? symbols[from] : (byte) dice.below(kinds - 1);
      if (rules.holdAt(next, to) && rules.holdAt(next, from) && !Arrays.equals(next, symbols)
          && problem.constraints().admits(Design.of(next))) {
        double value = score(next);
        if (value < rival) {
          guide = value;
          position.moveTo(next);
        }
        return value < rival;
      }
    }
    return false;
  }
}
