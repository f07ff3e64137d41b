package io.lagzero.cli.command;

import io.lagzero.cli.option.SubjectOptions;
import io.lagzero.cli.output.TextTable;
import io.lagzero.criteria.Model;
import io.lagzero.design.BadInputException;
import io.lagzero.design.FailureException;
import io.lagzero.report.Report;
import io.lagzero.result.Invocation.Kind;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.file.AtomicFile;
import io.lagzero.workflow.FamilyComparison;
import io.lagzero.workflow.Verification;
import io.lagzero.workflow.verify.Verifier;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes the HTML page about a result or a design. */
@Command(name = "report", description = "Write one self-contained HTML page with the verdict and plots.",
    footer = {"", "Examples:", "  lagzero report result.json --out report.html",
        "  lagzero report events.tsv --tr 2 -n 300 -k 17 --out report.html --svg plots"})
public final class ReportCommand implements Callable<Integer> {
  @Spec
  private CommandSpec spec;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "A result file or designs; - is standard input.")
  private List<String> files = new ArrayList<>();

  @Option(names = "--out", required = true, paramLabel = "PAGE.html", description = "The page to write.")
  private Path page = Path.of("");

  @Option(names = "--svg", paramLabel = "FOLDER", description = "Also save each plot there, as an SVG file.")
  private @Nullable Path folder;

  @Option(names = "--design", paramLabel = "I",
      description = "The design to show, from 1 (default: the first, or for many lengths, efficiency against N).")
  private @Nullable Integer place;

  @Option(names = "--names", split = ",", paramLabel = "NAME", description = "The names of the types 1, 2 and so on.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "S",
      description = "The seed of the random designs to compare with (default: 0).")
  private long seed;

  @Mixin
  private SubjectOptions subject = new SubjectOptions();

  @Override
  public Integer call() {
    AtomicFile.checkWritable(page);
    if (folder != null && Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException("--svg needs a folder, and " + folder + " is a file");
    }
    Report report = report(subject.read(files));
    AtomicFile.write(page, report.html());
    spec.commandLine().getOut().println("Wrote " + TextTable.printable(page.toString()));
    if (folder != null) {
      save(report.plots(), folder);
    }
    return 0;
  }

  private Report report(SubjectOptions.Subjects read) {
    ResultFile file = read.rescored() ? null : read.result();
    List<ScoredDesign> designs = file == null ? read.designs() : confirmed(file);
    int index = place == null ? 0 : place - 1;
    if (index < 0 || index >= designs.size()) {
      throw new BadInputException(designs.isEmpty() ? files.get(0) + " holds no design"
          : "--design must be between 1 and " + designs.size() + ", but is " + place);
    }
    int types = designs.get(index).problem().model().types();
    if (!names.isEmpty() && names.size() != types) {
      throw new BadInputException("--names needs one name for each type: it has " + names.size() + ", and the model "
          + types);
    }
    List<String> notes = new ArrayList<>(read.notes());
    if (file != null && !file.stats().complete()) {
      notes.add("The run that made this result was not complete.");
    }
    boolean lengths = place == null && file != null && comparesLengths(designs);
    if (lengths ? designs.stream().anyMatch(each -> each.verdict().restsOnSearch())
        : designs.get(index).verdict().restsOnSearch()) {
      notes.add("This rests on an exhaustive search that the result file records. It was not repeated for this page; "
          + "lagzero verify --rerun repeats it.");
    }
    List<String> command = file != null && file.command().indexOf("lagzero") == 0 ? file.command() : List.of();
    BigDecimal tr = read.tr();
    Report.Context context = new Report.Context(command, file != null && !command.isEmpty()
        && isRepeatable(file, designs), notes, names, tr == null ? null : tr.doubleValue(), seed);
    return !lengths ? Report.ofDesign(designs, index, context)
        : Report.ofLengths(FamilyComparison.isComparison(designs) ? designs : Report.asOneSeries(designs), context);
  }

  /** A command gives the same designs again if it reads no file, and if no clock decided where it ended. */
  private static boolean isRepeatable(ResultFile file, List<ScoredDesign> designs) {
    boolean searched = Set.of(Kind.SEARCH, Kind.DESIGN).contains(file.madeBy()) && file.stats().complete();
    boolean proven = designs.stream().allMatch(each -> each.verdict().isOptimal()
        && each.problem().model() instanceof Model.Circulant && each.problem().constraints().isNone());
    return file.madeBy() == Kind.CONSTRUCT || (searched && (file.sweep() != null || proven));
  }

  private static boolean comparesLengths(List<ScoredDesign> designs) {
    return designs.stream().map(each -> each.problem().n()).distinct().count() > 1
        || (FamilyComparison.isComparison(designs)
            && designs.stream().map(FamilyComparison::family).distinct().count() > 1);
  }

  /** The designs of a file that passes verification, with the verdicts that its search gave them. */
  private List<ScoredDesign> confirmed(ResultFile file) {
    Verification verification = Verifier.verify(file);
    if (!verification.holds()) {
      throw new FailureException(files.get(0) + " makes a false claim, so no page was written: "
          + verification.with(Verification.Status.FALSE).get(0).detail() + ". `lagzero verify` lists them all.");
    }
    return Verifier.trustingSearch(file, verification);
  }

  private void save(Map<String, String> plots, Path into) {
    try {
      Files.createDirectories(into);
    } catch (IOException e) {
      throw new FailureException("cannot make the folder " + into + ": " + e.getMessage(), e);
    }
    plots.forEach((name, svg) -> AtomicFile.write(into.resolve(name), svg));
    spec.commandLine().getOut()
        .println("Wrote " + String.join(", ", plots.keySet()) + " in " + TextTable.printable(into.toString()));
  }
}
