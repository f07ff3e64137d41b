package io.lagzero.cluster;

import io.lagzero.design.FailureException;
import io.lagzero.result.json.SweepJson;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.search.Monitor;
import io.lagzero.search.sweep.SweepExecutor;
import io.lagzero.search.sweep.SweepRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Does a sweep's units on Spark's executors. Each range is a job of one task, which carries the best designs so far, so
 * every answer tightens the cut-off of later ranges and reaches the checkpoint at once. Spark runs a lost task again,
 * and a range counts only when its answer arrives.
 */
public final class SparkSweepExecutor implements SweepExecutor {
  /** Long enough to pay for a task's set-up, and short enough to lose little with an executor. */
  private static final double TARGET_SECONDS = 10;
  private static final int FIRST_RANGES_PER_SLOT = 1 << 20;
  private static final long POLL_MILLIS = 20;

  private final String backend;
  private final Set<String> used = new TreeSet<>();

  /** The executors will use this back end. */
  public SparkSweepExecutor(String backend) {
    this.backend = backend;
  }

  @Override
  public String name() {
    return used.isEmpty() ? "spark" : "spark:" + String.join("+", used);
  }

  @Override
  public void work(SweepRun run, Monitor monitor) {
    SparkConf conf = new SparkConf();
    try (JavaSparkContext spark = new JavaSparkContext(conf.setIfMissing("spark.app.name", "lagzero"))) {
      dispatch(spark, run, monitor);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FailureException("interrupted while waiting for Spark", e);
    } catch (ExecutionException e) {
      if (!monitor.stopRequested()) {
        String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
        throw new FailureException("a Spark job failed: " + cause, e);
      }
    }
  }

  private void dispatch(JavaSparkContext spark, SweepRun run, Monitor monitor)
      throws InterruptedException, ExecutionException {
    Ranges waiting = run.left();
    List<JavaFutureAction<List<SparkUnits.Answer>>> running = new ArrayList<>();
    long size = Math.max(1, waiting.size() / spark.defaultParallelism() / FIRST_RANGES_PER_SLOT);
    long clock = System.nanoTime();
    while (!(waiting.isEmpty() && running.isEmpty()) && !monitor.stopRequested()) {
      // Twice the slots, so that none idles and dynamic allocation sees a backlog.
      int window = 2 * spark.defaultParallelism();
      while (running.size() < window && !waiting.isEmpty()) {
        Ranges.Span span = waiting.spans().get(0);
        long share = Math.min(size, Math.max(size / 16 + 1, waiting.size() / window));
        long to = span.from() + Math.min(span.to() - span.from(), share);
        waiting = waiting.minus(Ranges.of(span.from(), to));
        SparkUnits units = new SparkUnits(backend, span.from(), to);
        running.add(spark.parallelize(List.of(SweepJson.toJson(run.state())), 1).map(units).collectAsync());
      }
      Thread.sleep(POLL_MILLIS);
      for (JavaFutureAction<List<SparkUnits.Answer>> job : running.stream().filter(Future::isDone).toList()) {
        running.remove(job);
        SparkUnits.Answer answer = job.get().get(0);
        SweepState state = SparkUnits.parse(answer.state());
        run.absorb(state);
        used.add(answer.backend());
        size = (long) Math.max(1, (double) state.done().size() * Math.min(16, TARGET_SECONDS / state.seconds()));
      }
      long now = System.nanoTime();
      run.addSeconds((double) (now - clock) / 1e9);
      clock = now;
      run.report(monitor);
    }
  }
}
