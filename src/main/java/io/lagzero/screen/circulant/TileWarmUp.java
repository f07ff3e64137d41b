package io.lagzero.screen.circulant;

import com.sun.management.ThreadMXBean;
import io.lagzero.criteria.Problem;
import io.lagzero.engine.Threads;
import io.lagzero.numeric.tile.TileLoops;
import io.lagzero.numeric.tile.VectorApi;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Has the JIT compile the loops of the Vector API, on a thread of its own. Until then they make an object of every
 * vector, and are 30 times slower than plain loops. So it calls them on a little data until they allocate nothing, and
 * only then hands them out. If that never happens, or the incubating API has changed, the plain loops stay.
 */
final class TileWarmUp {
  /** Which loops a problem needs. */
  enum Kind {
    RESIDUES, FIELDS, MOMENTS;

    static Kind of(Problem problem) {
      return ResidueStage.serves(problem) ? RESIDUES : LaterStages.usesMoments(problem) ? MOMENTS : FIELDS;
    }
  }

  /** For so long the workers leave the cores to the JIT. After that they start on the plain loops. */
  private static final long AWAITED_NANOS = 3_000_000_000L;
  private static final long LONGEST_NANOS = 20_000_000_000L;
  private static final long PAUSE_MILLIS = 20;
  /** A compiled loop may box a vector or two in a call. Any other boxes dozens. */
  private static final int MOST_BYTES = 512;
  private static final int CALLS = 8;
  private static final int DEPTH = 4;

  private final long start = System.nanoTime();
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile @Nullable TileLoops ready;

  /** Starts it. */
  TileWarmUp(Supplier<Optional<TileLoops>> source, Kind kind) {
    Threads.execute(() -> {
      try {
        ready = source.get().filter(loops -> compile(loops, kind)).orElse(null);
      } catch (LinkageError e) {
        ready = null;
      } finally {
        ended.countDown();
      }
    });
  }

  /** The loops, once they are fast. */
  @Nullable TileLoops loops() {
    return ready;
  }

  /** Whether it is worth waiting for. */
  boolean isAwaited() {
    return ended.getCount() > 0 && System.nanoTime() - start < AWAITED_NANOS;
  }

  /** Waits for its end, but only briefly, so that the caller can be stopped. Returns whether it has ended. */
  boolean pause() {
    try {
      return ended.await(PAUSE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private boolean compile(TileLoops loops, Kind kind) {
    TileTests tests = VectorApi.load(TileTests.class, "SimdTileTests");
    int width = loops.width();
    int fields = TileLoops.FIELD_VECTORS * width;
    int[] ints = new int[(CALLS + 1) * fields];
    int[] lost = new int[width];
    short[] shorts = new short[DEPTH];
    char[] list = new char[3 * TileLoops.STEP];
    SequenceShape shape = new SequenceShape(255, 16, false);
    LagBudget budget = new LagBudget(shape, 0, 0);
    EarlyLagBound bound = new EarlyLagBound(shape, 1, 0);
    // Every branch is taken, because one that is first taken later sends its loop back to the interpreter.
    List<IntConsumer> calls = new ArrayList<>(List.of(
        call -> loops.transpose(ints, 0, call % 4 == 0 ? 16 : 8, call % 4 == 0 ? 4 : 1),
        call -> loops.xor(ints, 0, 0, (1 + call) * 4 * width, ints)));
    if (kind == Kind.RESIDUES) {
      calls.add(call -> loops.halveDifferences(ints, (2 + 3 * call) * width, width, ints));
      calls.add(call -> loops.countLow(ints, list, 0, call % 4 * TileLoops.STEP, ints, 0, 0));
      calls.add(call -> tests.residues(ints, 0, 1 + call % DEPTH, shorts, 0, shorts, 0, lost, 0));
    } else {
      calls.add(call -> loops.count(ints, list, 0, call % 4 * TileLoops.STEP, ints, 0, 0));
      calls.add(call -> loops.widen(ints, 0, call % 3, 0, ints, 0, ints, 0));
      calls.add(kind == Kind.FIELDS ? call -> tests.traces(ints, 0, 1 + call % DEPTH, budget, lost, 0)
          : call -> tests.moments(ints, 0, 2 + call / 2 * 2, bound, 4 * call, lost, 0));
    }
    return repeat(calls);
  }

  private boolean repeat(List<IntConsumer> slow) {
    if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)
        || threads.getCurrentThreadAllocatedBytes() < 0) {
      return false;
    }
    while (!slow.isEmpty() && System.nanoTime() - start < LONGEST_NANOS) {
      slow.removeIf(loop -> {
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int call = 0; call < CALLS; call++) {
          loop.accept(call);
        }
        return threads.getCurrentThreadAllocatedBytes() - before < MOST_BYTES * CALLS;
      });
    }
    return slow.isEmpty();
  }
}
