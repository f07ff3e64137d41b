package io.lagzero.search.exhaustive;

import io.lagzero.engine.Worker;
import io.lagzero.result.sweep.Counts;
import io.lagzero.search.exhaustive.layout.Tile;
import java.math.BigInteger;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Does ranges of units, and adds up what they examine, cover and tie. */
final class TileWorker implements Worker<Counts> {
  /** One way to find the wanted sequences of tiles. */
  interface Strategy {
    void search(Tile tile);

    /** Does what is pending, and returns the sequences examined since the last call. */
    long finish();
  }

  private final LongFunction<Tile> tiles;
  private final TieCounter counter;
  private final Supplier<Strategy> strategies;
  private final long grain;
  private @Nullable Strategy idle;

  TileWorker(LongFunction<Tile> tiles, TieCounter counter, long grain, Supplier<Strategy> strategies) {
    this.tiles = tiles;
    this.counter = counter;
    this.grain = grain;
    this.strategies = strategies;
  }

  @Override
  public long grain() {
    return grain;
  }

  @Override
  public Counts run(long from, long to) {
    // A range that a device failed in is done again, so what it left pending or counted must go.
    Strategy strategy = idle == null ? strategies.get() : idle;
    idle = null;
    counter.take();
    BigInteger covered = BigInteger.ZERO;
    for (long unit = from; unit < to; unit++) {
      Tile tile = tiles.apply(unit);
      strategy.search(tile);
      covered = covered.add(BigInteger.valueOf(tile.covered()));
    }
    long examined = strategy.finish();
    idle = strategy;
    return new Counts(examined, covered, counter.take());
  }
}
