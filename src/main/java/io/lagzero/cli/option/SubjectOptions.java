package io.lagzero.cli.option;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import io.lagzero.result.Legend;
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
public final class SubjectOptions {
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
   * @param tr the seconds between time points, if {@code --tr} gives them
   */
  public record Subjects(@Nullable ResultFile result, List<ScoredDesign> designs, List<String> notes,
      @Nullable BigDecimal tr) {
    /** Whether the options ask for another problem than the result file's. */
    public boolean rescored() {
      return !designs.isEmpty();
    }
  }

  public Subjects read(List<String> files) {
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
    input.read(files, options.model(), read -> {
      if (k == null) {
        throw new BadInputException("give -k, the number of HRF heights: " + files.get(0) + " is not a result file");
      } else if (designs.size() == Limits.MAX_TOP) {
        throw new BadInputException("there are more than " + Limits.MAX_TOP + " designs: `lagzero score` streams them");
      }
      Legend legend = input.legend(read);
      Problem problem = options.problem(read.design().length(), k, legend.tr());
      designs.add(ScoredDesign.assess(problem, read.design(), read.origin()).withLegend(legend));
      notes.addAll(read.notes(problem));
    });
    if (designs.isEmpty()) {
      throw new BadInputException(files.get(0) + " holds no design");
    }
    return new Subjects(null, designs, List.copyOf(notes), tr());
  }

  private @Nullable BigDecimal tr() {
    return input.exactTr().orElse(null);
  }

  private Subjects rescore(ResultFile file) {
    if (file.claims().stream().allMatch(claim -> asked(claim).equals(claim.problem()))) {
      return new Subjects(file, List.of(), List.of(), tr());
    }
    List<ScoredDesign> designs = file.claims().stream()
        .map(claim -> claim.assess(asked(claim)).withLegend(claim.legend().withTr(tr()))).toList();
    return new Subjects(file, designs,
        List.of("The designs are scored as the options ask, and not for the problem that the file states."), tr());
  }

  private Problem asked(ResultFile.Claim claim) {
    return options.restate(claim.problem(), k, claim.legend().withTr(tr()).tr());
  }
}
