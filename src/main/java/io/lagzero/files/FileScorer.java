package io.lagzero.files;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import io.lagzero.engine.Backend;
import io.lagzero.format.ReadBatch;
import io.lagzero.format.ReadDesign;
import io.lagzero.result.Invocation;
import io.lagzero.result.Legend;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.result.file.Extensions;
import io.lagzero.result.json.ResultWriter;
import io.lagzero.search.Monitor;
import io.lagzero.workflow.AllScores;
import io.lagzero.workflow.TopScores;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Scores the designs of files as they are read, in bounded memory. */
@Internal
public final class FileScorer {
  private static final int MOST_NOTES = 20;

  private final DesignFiles files;
  private final Backend backend;
  private final Set<String> notes = new LinkedHashSet<>();
  /** Made for the problem of the first design. */
  private @Nullable TopScores best;
  private @Nullable ValueStream values;

  public FileScorer(DesignFiles files, Backend backend) {
    this.files = files;
    this.backend = backend;
  }

  /** Passes on every design, in order. The result has the stats and the notes alone. */
  public Result all(Consumer<ScoredDesign> each) {
    AllScores scores = new AllScores(backend, each);
    new ProblemReader(files).forEach((read, problem) -> {
      noteReading(read, problem);
      problem.constraints().violation(read.design()).ifPresent(why -> note(read.origin() + ": " + why));
      scores.add(problem, read.design(), read.origin(), files.legend(read));
    });
    return new Result(List.of(), scores.finish(), List.copyOf(notes), null);
  }

  /** As {@link #all(Consumer)}, into a result file. */
  public Result all(Path out) {
    files.checkOutput(out);
    Extensions.check(out, "JSON", List.of(".json", ".txt"));
    try (ResultWriter writer = new ResultWriter(out, null)) {
      Result result = all(writer::add);
      writer.finish(result, Invocation.NONE);
      return result;
    }
  }

  /** The best designs that obey the constraints. If the monitor stops it, they are the best of those read so far. */
  public Result best(int top, Monitor monitor) {
    try {
      boolean complete = rankAll(top, monitor);
      if (best == null) {
        throw new BadInputException("the input holds no design");
      } else if (!complete) {
        notes.add("The ranking was interrupted, so it covers only the designs that had been read.");
      }
      Result result = best.result();
      Stats stats = result.stats();
      return new Result(result.designs(), new Stats(stats.backend(), stats.candidates(), stats.seconds(), complete),
          List.copyOf(notes), null);
    } finally {
      if (best != null) {
        best.close();
      }
    }
  }

  /** Writes the value of every design to a file, and returns the best. The stats cover the whole job. */
  public Result values(Path out, int top) {
    files.checkOutput(out);
    long start = System.nanoTime();
    try (ValueStream stream = new ValueStream(backend, out)) {
      values = stream;
      Result result = best(top, Monitor.SILENT);
      long count = stream.commit();
      Stats stats = new Stats(result.stats().backend(), count, (double) (System.nanoTime() - start) / 1e9, true);
      return new Result(result.designs(), stats, List.copyOf(notes), null);
    }
  }

  /** Says whether it came to the end of the input. */
  private boolean rankAll(int top, Monitor monitor) {
    try {
      new ProblemReader(files).forEach((read, problem) -> rank(read, problem, ranking(read, problem, top, monitor)),
          (batch, problem) -> rank(batch, problem, ranking(batch.get(0), problem, top, monitor)));
    } catch (CancellationException | BadInputException e) {
      // Ctrl-C also ends the program that fills a pipe, which may leave half a line.
      if (best == null || !monitor.stopRequested()) {
        throw e;
      }
      return false;
    }
    return !monitor.stopRequested();
  }

  /** The ranking that takes a design, or the batch that starts with it. */
  private TopScores ranking(ReadDesign read, Problem problem, int top, Monitor monitor) {
    if (best != null && monitor.stopRequested()) {
      throw new CancellationException();
    }
    noteReading(read, problem);
    if (best == null) {
      best = new TopScores(problem, top, backend);
    }
    if (!best.ranks(problem)) {
      throw new BadInputException(read.origin() + ": " + Setting.TOP + " ranks designs for one problem, and this "
          + "design was made for another; give " + Setting.K + " and " + Setting.MODEL);
    }
    return best;
  }

  private void rank(ReadDesign read, Problem problem, TopScores ranking) {
    if (values != null) {
      values.add(problem, read.design());
    }
    if (problem.constraints().admits(read.design())) {
      ranking.add(read.design(), read::origin, () -> files.legend(read));
    } else {
      noteLeftOut();
    }
  }

  private void rank(ReadBatch batch, Problem problem, TopScores ranking) {
    if (values != null) {
      values.add(problem, batch.designs());
    }
    Legend legend = files.legend(batch.get(0));
    if (!ranking.add(batch.designs(), batch.origins(), () -> legend)) {
      noteLeftOut();
    }
  }

  private void noteLeftOut() {
    note("Designs that break the constraints were left out" + (values == null ? "." : ", but their values written."));
  }

  private void noteReading(ReadDesign read, Problem problem) {
    read.notes(problem).forEach(this::note);
    problem.constraints().voidRunWarning(problem.model().types()).ifPresent(this::note);
  }

  private void note(String text) {
    if (notes.size() < MOST_NOTES) {
      notes.add(text);
    }
  }
}
