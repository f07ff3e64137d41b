package io.lagzero.cli;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import io.lagzero.format.ReadDesign;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options with which {@code verify} and {@code report} take a result file, or designs of any other kind. */
final class SubjectOptions {
  @Option(names = "-k", paramLabel = "K", description = "The number of HRF heights (default: that of a result file).")
  private @Nullable Integer k;

  @Mixin
  private ProblemOptions options = new ProblemOptions();

  @Mixin
  private InputOptions input = new InputOptions();

  /**
   * What was read.
   *
   * @param result the result file, if the input is one
   * @param designs the designs scored as the options say; empty if they say nothing new of a result file
   * @param notes what the user should know about the reading
   * @param typeNames the names of the first design's types
   * @param tr the seconds between time points, if an option or a timing file gives them
   */
  record Subjects(@Nullable ResultFile result, List<ScoredDesign> designs, List<String> notes, List<String> typeNames,
      @Nullable Double tr) {
    /** Whether the options ask for another problem than the result file's. */
    boolean rescored() {
      return !designs.isEmpty();
    }
  }

  Subjects read(List<String> files) {
    for (String name : files) {
      Optional<ResultFile> result = input.resultFile(name);
      if (result.isPresent() && files.size() > 1) {
        throw new BadInputException(name + " is a result file, so it must be the only file");
      } else if (result.isPresent()) {
        return rescore(result.get());
      }
    }
    List<ScoredDesign> designs = new ArrayList<>();
    Set<String> notes = new LinkedHashSet<>();
    List<ReadDesign> first = new ArrayList<>();
    input.read(files, options.model(), read -> {
      if (k == null) {
        throw new BadInputException("give -k, the number of HRF heights: " + files.get(0) + " is not a result file");
      } else if (designs.size() == Limits.MAX_TOP) {
        throw new BadInputException("there are more than " + Limits.MAX_TOP + " designs: `lagzero score` streams them");
      } else if (designs.isEmpty()) {
        first.add(read);
      }
      Problem problem = options.problem(read.design().length(), k, tr(read));
      designs.add(ScoredDesign.assess(problem, read.design(), read.origin()));
      notes.addAll(read.notes(problem));
    });
    if (first.isEmpty()) {
      throw new BadInputException(files.get(0) + " holds no design");
    }
    return new Subjects(null, designs, List.copyOf(notes), first.get(0).typeNames(), tr(first.get(0)));
  }

  private @Nullable Double tr(ReadDesign read) {
    return read.tr().map(BigDecimal::doubleValue).orElse(input.tr());
  }

  private Subjects rescore(ResultFile file) {
    if (file.claims().stream().allMatch(claim -> asked(claim.problem()).equals(claim.problem()))) {
      return new Subjects(file, List.of(), List.of(), List.of(), input.tr());
    }
    List<ScoredDesign> designs = file.claims().stream()
        .map(claim -> ScoredDesign.assess(asked(claim.problem()), claim.design(), claim.origin())).toList();
    return new Subjects(file, designs,
        List.of("The designs are scored as the options ask, and not for the problem that the file states."), List.of(),
        input.tr());
  }

  private Problem asked(Problem own) {
    int heights = k == null ? own.k() : k;
    return options.given() ? options.problem(own.n(), heights, input.tr())
        : new Problem(own.n(), heights, own.model(), own.criterion(), own.constraints());
  }
}
