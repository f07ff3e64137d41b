package io.lagzero.search.exhaustive;

import io.lagzero.engine.Worker;
import io.lagzero.result.sweep.Counts;
import io.lagzero.search.exhaustive.layout.Layout;
import io.lagzero.search.exhaustive.layout.Tile;
import java.math.BigInteger;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Does ranges of units, and adds up what they examine, cover and tie. */
final class TileWorker implements Worker<Counts> {
  /** One way to find the wanted sequences of tiles. */
  interface Method {
    void search(Tile tile);

    /** Does what is pending, and returns the sequences examined since the last call. */
    long finish();
  }

  private final LongFunction<Tile> tiles;
  private final TieCounter tally;
  private final Supplier<Method> methods;
  private @Nullable Method idle;

  TileWorker(Layout layout, TieCounter tally, Supplier<Method> methods) {
    this.tiles = layout.tiles();
    this.tally = tally;
    this.methods = methods;
  }

  @Override
  public Counts run(long from, long to) {
    // A range that a device failed in is done again, so what it left pending or counted must go.
    Method method = idle == null ? methods.get() : idle;
    idle = null;
    tally.take();
    BigInteger covered = BigInteger.ZERO;
    long part = 0;
    for (long unit = from; unit < to; unit++) {
      Tile tile = tiles.apply(unit);
      method.search(tile);
      part += tile.covered();
      if (part > Long.MAX_VALUE / 2) {
        covered = covered.add(BigInteger.valueOf(part));
        part = 0;
      }
    }
    long examined = method.finish();
    idle = method;
    return new Counts(examined, covered.add(BigInteger.valueOf(part)), tally.take());
  }
}
