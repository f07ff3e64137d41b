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

/** One thread of the search: a {@link GradientWalk}, again and again from new {@link StartingDesigns} or from a design found before. */
final class MultiStart {
  /** The most starts that compete for one walk. */
  private static final int AUDITIONS = 64;
  /** They may take one part in so many of a walk's time. */
  private static final int AUDITION_DIVISOR = 20;
  /** A walk ends after so many steps for each time point without a gain. */
  private static final int PATIENCE = 2;

  private final ScanSetup scan;
  private final StartingDesigns starts;
  private final SplitMix64 random;
  private final BooleanSupplier over;
  private final long slice;
  private final GradientWalk walk;
  private long sliceBegun = System.nanoTime();

  /**
   * A walker that stops when the search is {@code over}.
   *
   * @param slice the most nanoseconds for one walk
   * @param walks makes a walk that ends on a signal
   */
  MultiStart(ScanSetup scan, StartingDesigns starts, SplitMix64 random, BooleanSupplier over, long slice, Function<BooleanSupplier, GradientWalk> walks) {
    this.scan = scan;
    this.starts = starts;
    this.random = random;
    this.over = over;
    this.slice = slice;
    walk = walks.apply(() -> inSlice() >= slice || over.getAsBoolean());
  }

  private long inSlice() {
    return System.nanoTime() - sliceBegun;
  }

  /** Looks for the one best design. */
  void seekBest(List<Design> given) {
    boolean quiet = starts.favoursQuietEnding();
    byte[] best = given.isEmpty() ? starts.draw(random, quiet) : given.get(0).symbols();
    double least = walk.score(best);
    for (int i = 1; i < given.size() && !over.getAsBoolean(); i++) {
      double guide = walk.score(given.get(i).symbols());
      best = guide < least ? given.get(i).symbols() : best;
      least = Math.min(least, guide);
    }
    for (int round = 0; !over.getAsBoolean(); round++) {
      sliceBegun = System.nanoTime();
      // Every other walk goes back to this thread's best design, and one new start in four tries the other ending.
      boolean fresh = round % 2 == 0;
      boolean ending = quiet != (round % 8 == 4);
      double guide = improve(fresh ? audition(ending, List.of()) : walk.kick(best), fresh && !ending);
      if (guide < least) {
        best = walk.best();
        least = guide;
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
    for (int i = 0; i < given.size() && !over.getAsBoolean(); i++) {
      walk.score(given.get(i).symbols());
      walk.reportTo(variety);
    }
    while (!over.getAsBoolean()) {
      sliceBegun = System.nanoTime();
      long turn = turns.getAndIncrement();
      int place = (int) (turn % top);
      long round = turn / top;
      List<Design> held = variety.entries().stream().map(BestDesigns.Entry::design).toList();
      boolean fresh = round % 2 == 0 || place >= held.size();
      boolean ending = quiet != (round % 8 == 4);
      byte[] start = fresh ? audition(ending, held.subList(0, Math.min(place, held.size())))
          : walk.kick(held.get(place).symbols());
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
  private byte[] audition(boolean quietEnding, List<Design> avoided) {
    byte[] best = starts.draw(random, quietEnding);
    double least = resembles(best, avoided) ? Double.POSITIVE_INFINITY : walk.score(best);
    for (int count = random.nextInt(AUDITIONS);
        count > 0 && inSlice() < slice / AUDITION_DIVISOR && !over.getAsBoolean(); count--) {
      byte[] rival = starts.draw(random, quietEnding);
      double guide = walk.score(rival);
      if (guide < least && !resembles(rival, avoided)) {
        best = rival;
        least = guide;
      }
    }
    return best;
  }

  private static boolean resembles(byte[] symbols, List<Design> others) {
    Design design = Design.of(symbols);
    return others.stream().anyMatch(other -> Likeness.alike(design, other));
  }
}
