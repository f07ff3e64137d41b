package io.lagzero.search.local.general;

import io.lagzero.design.Design;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.scanner.ScanSetup;
import io.lagzero.search.Likeness;
import io.lagzero.search.Variety;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** One thread of the search: a {@link GradientWalk}, again and again from a new start or a design found before. */
final class MultiStart {
  /** The most starts that compete for one walk. */
  private static final int MOST_STARTS = 64;
  /** They may take one part in so many of a walk's time. */
  private static final int STARTS_DIVISOR = 20;
  /** A walk ends after so many steps for each time point without a gain. */
  private static final int PATIENCE = 2;

  private final ScanSetup scan;
  private final StartingDesigns starts;
  private final SplitMix64 random;
  private final BooleanSupplier over;
  private final long walkNanos;
  private final GradientWalk walk;
  private long walkBegun = System.nanoTime();

  /**
   * Walks that stop when the search is {@code over}.
   *
   * @param walkNanos the most time for one walk
   * @param walks makes a walk that ends on a signal
   */
  MultiStart(ScanSetup scan, StartingDesigns starts, SplitMix64 random, BooleanSupplier over, long walkNanos,
      Function<BooleanSupplier, GradientWalk> walks) {
    this.scan = scan;
    this.starts = starts;
    this.random = random;
    this.over = over;
    this.walkNanos = walkNanos;
    walk = walks.apply(() -> inWalk() >= walkNanos || over.getAsBoolean());
  }

  private long inWalk() {
    return System.nanoTime() - walkBegun;
  }

  /** Looks for the one best design. */
  void seekBest(List<Design> given) {
    boolean quiet = starts.favoursQuietEnding();
    byte[] best = given.isEmpty() ? starts.draw(random, quiet) : given.get(0).symbols();
    double least = walk.score(best);
    for (int i = 1; i < given.size() && !over.getAsBoolean(); i++) {
      double cost = walk.score(given.get(i).symbols());
      best = cost < least ? given.get(i).symbols() : best;
      least = Math.min(least, cost);
    }
    for (int round = 0; !over.getAsBoolean(); round++) {
      walkBegun = System.nanoTime();
      // Every other walk goes back to this thread's best design, and one new start in four tries the other ending.
      boolean fresh = round % 2 == 0;
      boolean ending = quiet != (round % 8 == 4);
      double cost = improve(fresh ? bestStart(ending, List.of()) : walk.perturb(best), fresh && !ending);
      if (cost < least) {
        best = walk.best();
        least = cost;
        quiet = ending;
      }
    }
  }

  /**
   * Looks for {@code top} unlike designs. The threads take turns at the places of the list, each of which gets the
   * rounds of {@link #seekBest}, from starts that are unlike the designs ahead of it.
   */
  void seekUnlike(List<Design> given, Variety variety, int top, AtomicLong turns) {
    boolean quiet = starts.favoursQuietEnding();
    walk.score(starts.draw(random, quiet));
    for (int i = 0; i < given.size() && (i == 0 || !over.getAsBoolean()); i++) {
      walk.score(given.get(i).symbols());
      walk.reportTo(variety);
    }
    while (!over.getAsBoolean()) {
      walkBegun = System.nanoTime();
      long turn = turns.getAndIncrement();
      int place = (int) (turn % top);
      long round = turn / top;
      List<Design> held = variety.entries().stream().map(BestDesigns.Entry::design).toList();
      boolean fresh = round % 2 == 0 || place >= held.size();
      boolean ending = quiet != (round % 8 == 4);
      byte[] start = fresh ? bestStart(ending, held.subList(0, Math.min(place, held.size())))
          : walk.perturb(held.get(place).symbols());
      walk.forgetLeader();
      improve(start, fresh && !ending);
      walk.reportTo(variety);
    }
  }

  /** The long walk holds the ending. Short ones that do not may shape it first, and polish it afterwards. */
  private double improve(byte[] start, boolean shapeEnding) {
    long whole = (long) PATIENCE * scan.n;
    long brief = 2L * PATIENCE * scan.k;
    if (scan.prescan) {
      return walk.run(start, whole, false);
    } else if (shapeEnding) {
      walk.run(start, brief, false);
    }
    walk.run(shapeEnding ? walk.best() : start, whole, true);
    return walk.run(walk.best(), brief, false);
  }

  /** The best of a few starts. One that is like a design to avoid serves only if all are. */
  private byte[] bestStart(boolean quietEnding, List<Design> avoided) {
    byte[] best = starts.draw(random, quietEnding);
    double least = resembles(best, avoided) ? Double.POSITIVE_INFINITY : walk.score(best);
    for (int count = random.nextInt(MOST_STARTS);
        count > 0 && inWalk() < walkNanos / STARTS_DIVISOR && !over.getAsBoolean(); count--) {
      byte[] rival = starts.draw(random, quietEnding);
      double cost = walk.score(rival);
      if (cost < least && !resembles(rival, avoided)) {
        best = rival;
        least = cost;
      }
    }
    return best;
  }

  private static boolean resembles(byte[] symbols, List<Design> others) {
    Design design = Design.of(symbols);
    return others.stream().anyMatch(other -> Likeness.alike(design, other));
  }
}
