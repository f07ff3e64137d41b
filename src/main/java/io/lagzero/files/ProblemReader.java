package io.lagzero.files;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.format.DesignReader;
import io.lagzero.format.ReadBatch;
import io.lagzero.format.ReadDesign;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One pass over some files, which gives each design the problem that it is to be scored for. */
final class ProblemReader {
  /**
   * All that the files hold.
   *
   * @param result the result file, if the input is one
   * @param designs the designs with their scores; empty for a result file of which no other problem is asked
   * @param notes what the user should know about the reading
   */
  record Content(@Nullable ResultFile result, List<ScoredDesign> designs, List<String> notes) {}

  private final DesignFiles files;
  private final DesignReader reader;
  /** A problem checks itself when it is made, which costs more than reading a design, so the last one is kept. */
  private @Nullable Problem last;
  private double lastSeconds;

  ProblemReader(DesignFiles files) {
    this.files = files;
    this.reader = new DesignReader(files.options);
  }

  /** The result of experiments in seconds, if the files are one. */
  Optional<ExperimentResult> experiments() {
    return ExperimentResult.find(files, reader);
  }

  /** Streams the designs. */
  void forEach(BiConsumer<ReadDesign, Problem> each) {
    reader.read(files.names, files.model, read -> each.accept(read, problemOf(read)));
  }

  /** The same, but the designs that a file holds in bulk stay packed. */
  void forEach(BiConsumer<ReadDesign, Problem> each, BiConsumer<ReadBatch, Problem> batches) {
    reader.read(files.names, files.model, read -> each.accept(read, problemOf(read)),
        batch -> batches.accept(batch, problemOf(batch.get(0))));
  }

  /** Reads one result file, or else scores the designs of any other files. */
  Content readAll() {
    for (String name : files.names) {
      Optional<ResultFile> result = reader.resultFile(name);
      if (result.isPresent() && files.names.size() > 1) {
        throw new BadInputException(name + " is a result file, so it must be the only file");
      } else if (result.isPresent()) {
        return rescore(result.get());
      }
    }
    List<ScoredDesign> designs = new ArrayList<>();
    Set<String> notes = new LinkedHashSet<>();
    forEach((read, problem) -> {
      if (designs.size() == Limits.MAX_TOP) {
        throw new BadInputException("there are more than " + Limits.MAX_TOP + " designs: `score` streams them");
      }
      designs.add(ScoredDesign.assess(problem, read.design(), read.origin()).withLegend(files.legend(read)));
      notes.addAll(read.notes(problem));
    });
    if (designs.isEmpty()) {
      throw new BadInputException(files.names.get(0) + " holds no design");
    }
    return new Content(null, designs, List.copyOf(notes));
  }

  private Content rescore(ResultFile file) {
    if (file.claims().stream().allMatch(claim -> problemOf(claim).equals(claim.problem()))) {
      return new Content(file, List.of(), List.of());
    }
    List<ScoredDesign> designs = file.claims().stream()
        .map(claim -> claim.assess(problemOf(claim)).withLegend(claim.legend().withTr(files.givenTr()))).toList();
    return new Content(file, designs,
        List.of("The designs are scored as the options ask, and not for the problem that the file states."));
  }

  private Problem problemOf(ResultFile.Claim claim) {
    return restated(claim.problem(), claim.legend().withTr(files.givenTr()).tr());
  }

  private Problem problemOf(ReadDesign read) {
    BigDecimal tr = files.options.givenTr().or(read::tr).orElse(null);
    Problem own = read.problem().orElse(null);
    try {
      if (own == null) {
        return stated(read.design().length(), tr);
      }
      Problem problem = restated(own, tr);
      problem.check(read.design());
      return problem;
    } catch (BadInputException e) {
      throw new BadInputException(read.origin() + ": " + e.getMessage(), e);
    }
  }

  /** The problem for a design of a result file. What is stated decides, and its own problem fills in the rest. */
  private Problem restated(Problem own, @Nullable BigDecimal tr) {
    int k = Objects.requireNonNullElse(files.k, own.k());
    return files.factory == null ? DesignFiles.restate(own, own.n(), k, tr) : files.factory.of(own.n(), k, tr);
  }

  private Problem stated(int n, @Nullable BigDecimal tr) {
    Integer k = files.k;
    double seconds = tr == null ? 0 : tr.doubleValue();
    if (k == null) {
      throw new BadInputException("give " + Setting.K + ", the number of HRF heights");
    } else if (last == null || last.n() != n || seconds != lastSeconds) {
      last = files.factory == null ? Problem.hrf(n, k) : files.factory.of(n, k, tr);
      lastSeconds = seconds;
    }
    return last;
  }
}
