package io.lagzero.workflow;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.Backend;
import io.lagzero.engine.Task;
import io.lagzero.engine.WorkerPool;
import io.lagzero.result.Legend;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.PackedTask;
import io.lagzero.screen.Screens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the best of a stream of designs, of any lengths, in bounded memory. Ties go to the earlier design. */
@Internal
public final class TopScores implements AutoCloseable {
  private static final int SYMBOLS_PER_BATCH = 1 << 22;
  private static final int DESIGNS_PER_BATCH = 1 << 16;
  /** A batch grows beyond these sizes until it fills a device, but not beyond a part of the heap. */
  private static final long MOST_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 8, 1 << 28);
  /** About what a waiting design takes besides its symbols. */
  private static final int BYTES_AN_ITEM = 256;
  private static final int MOST_LENGTHS = 64;

  private record Item(Design design, long ordinal, Supplier<String> origin, Supplier<Legend> legend) {}

  /** The waiting designs of one length, and the workers that screen that length. */
  private record Batch(List<Item> items, WorkerPool<Counts> pool) {}

  /** The task and the workers for packed batches of one length. */
  private record Packed(int length, PackedTask task, WorkerPool<Counts> pool) {}

  private final Problem problem;
  private final Backend backend;
  private final BestDesigns best;
  private final Map<Integer, Batch> batches = new HashMap<>();
  private final Map<Long, Item> leaders = new HashMap<>();
  private final long start = System.nanoTime();
  private @Nullable Packed packed;
  private long compiling;
  private long seen;
  private long leftOut;
  private int symbols;
  private int waiting;

  /** The problem's N is replaced by each design's length. */
  public TopScores(Problem problem, int top, Backend backend) {
    this.problem = problem;
    this.backend = backend;
    this.best = new BestDesigns(problem, top);
  }

  /** Whether designs for this problem can be ranked here: it may differ from the first in its length alone. */
  public boolean ranks(Problem other) {
    return other.k() == problem.k() && other.model().equals(problem.model())
        && other.criterion().equals(problem.criterion());
  }

  /** Takes the next design. Its origin and legend are asked for only if it ends among the best. */
  public void add(Design design, Supplier<String> origin, Supplier<Legend> legend) {
    Batch batch = batches.get(design.length());
    if (batch == null) {
      batch = open(design.length());
    }
    batch.items().add(new Item(design, seen++, origin, legend));
    symbols += design.length();
    waiting++;
    if ((symbols >= SYMBOLS_PER_BATCH || waiting >= DESIGNS_PER_BATCH) && !wantsMore(batch)) {
      flush();
    }
  }

  private boolean wantsMore(Batch batch) {
    return batch.items().size() < batch.pool().grain() && symbols + (long) waiting * BYTES_AN_ITEM < MOST_BYTES;
  }

  /**
   * Takes the designs of a batch that obey the constraints, and says whether that was all of them. The batch is not
   * needed afterwards. Origins are by the index in it.
   */
  public boolean add(PackedDesigns designs, IntFunction<String> origins, Supplier<Legend> legend) {
    flush();
    Packed workers = packedFor(designs.n());
    long first = seen;
    long admitted = workers.task().run(workers.pool(), designs, first);
    seen += designs.size();
    leftOut += designs.size() - admitted;
    for (BestDesigns.Entry entry : best.entries()) {
      if (entry.ordinal() >= first) {
        int index = (int) (entry.ordinal() - first);
        leaders.put(entry.ordinal(), new Item(entry.design(), entry.ordinal(), () -> origins.apply(index), legend));
      }
    }
    return admitted == designs.size();
  }

  private Packed packedFor(int length) {
    if (packed == null || packed.length() != length) {
      closePacked();
      long before = System.nanoTime();
      PackedTask task = new PackedTask(problem.withN(length), best);
      packed = new Packed(length, task, backend.prepare(task));
      compiling += System.nanoTime() - before;
    }
    return packed;
  }

  private void closePacked() {
    if (packed != null) {
      packed.pool().close();
      packed = null;
    }
  }

  /** The best designs so far, each recomputed by the reference. */
  public Result result() {
    flush();
    Map<Design, Item> items = new HashMap<>();
    best.entries().forEach(entry -> items.put(entry.design(), Objects.requireNonNull(leaders.get(entry.ordinal()))));
    List<ScoredDesign> designs = best.confirm(entry -> "").stream().map(scored -> {
      Item item = Objects.requireNonNull(items.get(scored.design()));
      return scored.withOrigin(item.origin().get()).withLegend(item.legend().get());
    }).toList();
    double seconds = (double) (System.nanoTime() - start - compiling) / 1e9;
    return new Result(designs, new Stats(backend.name(), seen - leftOut, seconds, true));
  }

  private Batch open(int length) {
    if (batches.size() == MOST_LENGTHS) {
      flush();
      close();
    }
    long before = System.nanoTime();
    List<Item> items = new ArrayList<>();
    Task<Counts> task = Screens.task(
        problem.withN(length), unit -> items.get((int) unit).design(), unit -> items.get((int) unit).ordinal(), best);
    Batch batch = new Batch(items, backend.prepare(task));
    compiling += System.nanoTime() - before;
    batches.put(length, batch);
    return batch;
  }

  private void flush() {
    for (Batch batch : batches.values()) {
      batch.pool().run(Ranges.of(0, batch.items().size()), (from, to, counts) -> {}, () -> false);
    }
    Set<Long> leading = best.entries().stream().map(BestDesigns.Entry::ordinal).collect(Collectors.toSet());
    leaders.keySet().retainAll(leading);
    boolean newcomers = leaders.size() < leading.size();
    for (Batch batch : batches.values()) {
      if (newcomers) {
        batch.items().stream().filter(item -> leading.contains(item.ordinal()))
            .forEach(item -> leaders.put(item.ordinal(), item));
      }
      batch.items().clear();
    }
    symbols = 0;
    waiting = 0;
  }

  @Override
  public void close() {
    batches.values().forEach(batch -> batch.pool().close());
    batches.clear();
    closePacked();
  }
}
