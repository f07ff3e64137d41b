package io.lagzero.files;

import io.lagzero.design.BadInputException;
import io.lagzero.design.FailureException;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import io.lagzero.experiment.Assessment;
import io.lagzero.report.Report;
import io.lagzero.report.text.CommandLines;
import io.lagzero.result.Invocation;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.file.AtomicFile;
import io.lagzero.result.file.Extensions;
import io.lagzero.result.file.FileGuard;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.result.sweep.SweepState;
import io.lagzero.workflow.FamilyComparison;
import io.lagzero.workflow.Verification;
import io.lagzero.workflow.verify.Verifier;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes the page about some files. A result file is verified first, so that no page shows a false claim. */
@Internal
public final class FileReporter {
  private final DesignFiles files;
  private final ReportOptions options;

  public FileReporter(DesignFiles files, ReportOptions options) {
    this.files = files;
    this.options = options;
  }

  /** Writes the page, and the plots if they are asked for. */
  public Report write(Path page) {
    Path folder = options.plots;
    checkOutputs(page, folder);
    ProblemReader reader = new ProblemReader(files);
    Report report = reader.experiments().map(this::report).orElseGet(() -> report(reader.readAll()));
    AtomicFile.write(page, report.html());
    if (folder != null) {
      try {
        Files.createDirectories(folder);
      } catch (IOException e) {
        throw new FailureException("cannot make the folder " + folder + ": " + e.getMessage(), e);
      }
      report.plots().forEach((name, svg) -> AtomicFile.write(folder.resolve(name), svg));
    }
    return report;
  }

  private void checkOutputs(Path page, @Nullable Path folder) {
    FileGuard guard = files.guard();
    guard.write("the page", page);
    if (folder != null) {
      guard.writeInto(Setting.SVG.toString(), folder, ".svg");
    }
    Extensions.check(page, "HTML", List.of(".html", ".htm"));
    AtomicFile.checkWritable(page);
    if (folder != null && Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(Setting.SVG + " needs a folder, and " + folder + " is a file");
    }
  }

  private Report report(ExperimentResult result) {
    int place = Objects.requireNonNullElse(options.design, 1);
    Assessment assessment = result.at(place, Setting.DESIGN);
    if (!options.names.isEmpty()) {
      throw new BadInputException("the types of an experiment have their names, so leave out " + Setting.NAMES);
    }
    refuseFalseClaims(result.verify());
    List<String> command = ours(result.file().command());
    return result.plans().isEmpty() ? Report.ofAssessment(assessment, command)
        : Report.ofPlan(result.plans().get(place - 1), command);
  }

  private Report report(ProblemReader.Content content) {
    // What a result file says of its designs does not hold under another problem.
    ResultFile file = content.designs().isEmpty() ? content.result() : null;
    List<ScoredDesign> designs = file == null ? content.designs() : confirmed(file);
    int index = indexIn(designs);
    boolean lengths = options.design == null && file != null && comparesLengths(designs);
    List<String> notes = new ArrayList<>(content.notes());
    if (file != null && !file.stats().complete()) {
      notes.add("The run that made this result was not complete.");
    }
    if ((lengths ? designs : List.of(designs.get(index))).stream().anyMatch(each -> each.verdict().restsOnSearch())) {
      notes.add("This rests on an exhaustive search that the result file records. It was not repeated for this page; "
          + "lagzero verify " + Setting.RERUN + " repeats it.");
    }
    List<String> command = file == null ? List.of() : ours(file.command());
    boolean repeatable = file != null && !command.isEmpty() && isRepeatable(file, designs);
    Double tr = files.options.givenTr().map(BigDecimal::doubleValue).orElse(null);
    Report.Context context = new Report.Context(command, repeatable, notes, options.names, tr, options.seed);
    return !lengths ? Report.ofDesign(designs, index, context)
        : Report.ofLengths(FamilyComparison.isComparison(designs) ? designs : Report.asOneSeries(designs), context);
  }

  /** A page offers a recorded command for pasting, so it must be one of this program. */
  private static List<String> ours(List<String> command) {
    return command.indexOf("lagzero") == 0 ? command : List.of();
  }

  /** The designs of a file that passes verification, with the verdicts that its search gave them. */
  private List<ScoredDesign> confirmed(ResultFile file) {
    Verification verification = Verifier.verify(file);
    refuseFalseClaims(verification);
    return Verifier.trustingSearch(file, verification);
  }

  private void refuseFalseClaims(Verification verification) {
    if (!verification.holds()) {
      throw new FailureException(files.names.get(0) + " makes a false claim, so no page was written: "
          + verification.with(Verification.Status.FALSE).get(0).detail() + ". `verify` lists them all.");
    }
  }

  /** The index of the design to show, whose types the names must fit. */
  private int indexIn(List<ScoredDesign> designs) {
    int place = Objects.requireNonNullElse(options.design, 1);
    if (place < 1 || place > designs.size()) {
      throw new BadInputException(designs.isEmpty() ? files.names.get(0) + " holds no design"
          : Setting.DESIGN + " must be between 1 and " + designs.size() + ", but is " + place);
    }
    int types = designs.get(place - 1).problem().model().types();
    if (!options.names.isEmpty() && options.names.size() != types) {
      throw new BadInputException(
          Setting.NAMES + " needs one name for each type: it has " + options.names.size() + ", and the model " + types);
    }
    return place - 1;
  }

  /** A command gives the same designs again if it reads no file, and if no clock decided where it ended. */
  private static boolean isRepeatable(ResultFile file, List<ScoredDesign> designs) {
    boolean searched =
        Set.of(Invocation.Kind.SEARCH, Invocation.Kind.DESIGN).contains(file.madeBy()) && file.stats().complete();
    boolean proven = designs.stream().allMatch(each -> each.verdict().isOptimal()
        && each.problem().model().hasSignature() && each.problem().constraints().isNone());
    SweepState sweep = file.sweep();
    boolean timed = sweep != null && sweep.spec().kind() == SweepSpec.Kind.RANDOM
        && !CommandLines.givesCount(file.command());
    return file.madeBy() == Invocation.Kind.CONSTRUCT || (searched && !timed && (sweep != null || proven));
  }

  private static boolean comparesLengths(List<ScoredDesign> designs) {
    return designs.stream().map(each -> each.problem().n()).distinct().count() > 1
        || (FamilyComparison.isComparison(designs)
            && designs.stream().map(FamilyComparison::family).distinct().count() > 1);
  }
}
