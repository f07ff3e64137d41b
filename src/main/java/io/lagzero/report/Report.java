package io.lagzero.report;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import io.lagzero.experiment.Assessment;
import io.lagzero.experiment.Experiment;
import io.lagzero.experiment.plan.Plan;
import io.lagzero.report.plot.EventPlots;
import io.lagzero.report.plot.FamilyPlots;
import io.lagzero.report.plot.IdealPlots;
import io.lagzero.report.plot.MatrixPlot;
import io.lagzero.report.plot.RandomPlots;
import io.lagzero.report.plot.SequencePlot;
import io.lagzero.report.svg.Markup;
import io.lagzero.report.svg.Plot;
import io.lagzero.report.text.AssessmentText;
import io.lagzero.report.text.CommandLines;
import io.lagzero.report.text.ProblemText;
import io.lagzero.report.text.ShownDesign;
import io.lagzero.report.text.Words;
import io.lagzero.result.FamilyMember;
import io.lagzero.result.ScoredDesign;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One HTML page about a design or a comparison. It has no script and loads nothing, so it works offline. */
public final class Report {
  private static final int MAX_LISTED = 100;

  private final String html;
  private final List<Plot> plots;

  /**
   * What a page says beside the designs.
   *
   * @param command the words of the command that made the designs; may be empty
   * @param repeatable whether that command gives the same designs anywhere; if not, the page gives one that spells out
   *     the sequence
   * @param notes sentences to show with the verdict
   * @param typeNames the names of the types 1, 2 and so on, or empty for the design's own
   * @param tr the seconds between time points, or null for the design's own; without any, the page counts time points
   * @param seed the seed of the random designs that the page compares with
   */
  public record Context(List<String> command, boolean repeatable, List<String> notes, List<String> typeNames,
      @Nullable Double tr, long seed) {
    /** Nothing beside the designs. */
    public static final Context NONE = new Context(List.of(), false, List.of(), List.of(), null, 0);
  }

  private Report(Markup page, List<Plot> plots) {
    this(page, plots, "Every figure is on the 0/1 scale, and was recomputed from the sequence.");
  }

  private Report(Markup page, List<Plot> plots, String footer) {
    this.html = page.close("main").element("footer", "Made by " + DesignSections.release() + ". " + footer)
        .raw("</body></html>\n").toString();
    this.plots = plots;
  }

  /** The page about an experiment in seconds. The words of the command that assessed it may be empty. */
  public static Report ofAssessment(Assessment assessment, List<String> command) {
    return ofExperiment(assessment, null, command);
  }

  /** The page about a plan. The words of the command that made it may be empty. */
  public static Report ofPlan(Plan plan, List<String> command) {
    return ofExperiment(plan.assessment(), plan, command);
  }

  private static Report ofExperiment(Assessment assessment, @Nullable Plan plan, List<String> command) {
    Experiment experiment = assessment.experiment();
    EventPlots events = new EventPlots(experiment);
    List<Plot> plots =
        List.of(events.events(), events.regressors(), MatrixPlot.correlations(experiment), events.spectra());
    Markup page = start((plan == null ? "An experiment of " : "A plan for ")
        + Words.count(experiment.runs().size(), "run"), AssessmentText.experiment(experiment));
    ExperimentSections.summary(page, assessment, plan, assessment.notes());
    grid(page, plots);
    ExperimentSections.methods(page, assessment, plan, command);
    return new Report(page, plots, "The figures hold under the stated analysis, and claim no optimum.");
  }

  /** The page about the design at an index of the list. The others are listed at its end. */
  public static Report ofDesign(List<ScoredDesign> designs, int index, Context context) {
    ShownDesign shown = show(designs.get(index), context);
    Problem problem = shown.problem();
    List<Plot> plots = new ArrayList<>(List.of(SequencePlot.of(shown), IdealPlots.autocorrelation(shown),
        MatrixPlot.of(shown)));
    boolean poor = false;
    if (shown.isSingular()) {
      plots.add(IdealPlots.eigenvalues(shown).widened());
    } else {
      RandomPlots random = new RandomPlots(shown, context.seed());
      plots.addAll(List.of(IdealPlots.eigenvalues(shown), random.histogram(), random.noise(), random.drift()));
      poor = random.mostAreBetter() && problem.constraints().admits(shown.design());
    }
    String origin = shown.scored().origin();
    Markup page = start("A design of " + Words.count(problem.n(), "time point") + " for "
        + Words.count(problem.k(), "HRF height"), problem.describe() + (origin.isEmpty() ? "" : " · " + origin));
    DesignSections.verdict(page, shown, poor, context.notes());
    grid(page, plots);
    DesignSections.furtherFigures(page, shown);
    DesignSections.methods(page, shown, context);
    if (designs.size() > 1) {
      list(page, designs, index);
    }
    return new Report(page, plots);
  }

  /** The context overrules the names and the TR that the design carries. */
  private static ShownDesign show(ScoredDesign scored, Context context) {
    return new ShownDesign(scored, context.typeNames().isEmpty() ? scored.legend().typeNames() : context.typeNames(),
        context.tr() == null ? scored.legend().tr() : BigDecimal.valueOf(context.tr()));
  }

  /**
   * The page that plots efficiency against N, for a comparison of families or for designs of many lengths. Designs form
   * a series by their family, or else by their origin. If that gives more than 16 series, they all form one.
   */
  public static Report ofLengths(List<ScoredDesign> designs, Context context) {
    if (designs.isEmpty()) {
      throw new BadInputException("there is no design to report on");
    }
    Problem problem = designs.get(0).problem();
    int[] lengths = designs.stream().mapToInt(each -> each.problem().n()).distinct().sorted().toArray();
    Map<Problem, Boolean> proven = designs.stream()
        .collect(Collectors.toMap(ScoredDesign::problem, each -> each.verdict().isOptimal(), Boolean::logicalOr));
    long settled = proven.values().stream().filter(Boolean::booleanValue).count();
    Markup page = start("Designs of " + lengths[0] + (lengths.length > 1 ? " to " + lengths[lengths.length - 1] : "")
        + " time points", problem.describe());
    DesignSections.openVerdict(page, settled == proven.size() ? "optimal" : "bounded",
        String.format(Locale.ROOT, "Proven optimal at %,d of %s", settled, Words.count(proven.size(), "size")),
        "A size is one N with one K. The criterion is " + ProblemText.criterion(problem) + ".");
    DesignSections.item(page, "Assuming", ProblemText.assumptions(problem.model()));
    DesignSections.closeVerdict(page, context.notes());
    List<Plot> plots = FamilyPlots.of(designs);
    grid(page, plots);
    page.open("section", "class", "card").element("h2", "Summary").table("Summary", FamilyPlots.summary(designs));
    if (!context.command().isEmpty()) {
      page.element("h3", "The command that made it").withOptions("pre", CommandLines.recorded(context.command()));
    }
    DesignSections.cite(page);
    return new Report(page.close("section"), plots);
  }

  /** The designs, such that {@link #ofLengths} draws them as one series whatever their origins. */
  @Internal
  public static List<ScoredDesign> asOneSeries(List<ScoredDesign> designs) {
    return designs.stream().map(each -> each.withMember(new FamilyMember(FamilyPlots.UNNAMED, 0, ""))).toList();
  }

  /** The whole page. */
  public String html() {
    return html;
  }

  /** Each plot as an SVG document, by a file name such as {@code eigenvalues.svg}. */
  public Map<String, String> plots() {
    Map<String, String> files = new LinkedHashMap<>();
    plots.forEach(plot -> files.put(plot.name() + ".svg", plot.svg() + "\n"));
    return files;
  }

  private static Markup start(String title, String subtitle) {
    return new Markup().raw("<!DOCTYPE html>\n").open("html", "lang", "en").open("head")
        .empty("meta", "charset", "utf-8")
        .empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
        .empty("meta", "http-equiv", "Content-Security-Policy", "content",
            "default-src 'none'; style-src 'unsafe-inline'")
        .element("title", title + " · lagzero").open("style").raw(style()).close("style").close("head").open("body")
        .open("header").element("p", "lagzero report", "class", "brand").element("h1", title)
        .element("p", subtitle, "class", "aside").close("header").open("main");
  }

  private static String style() {
    try (InputStream stream = Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void grid(Markup page, List<Plot> plots) {
    page.open("section", "class", "plots", "aria-label", "Plots");
    plots.forEach(plot -> plot.write(page));
    page.close("section");
  }

  private static void list(Markup page, List<ScoredDesign> designs, int index) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("design", "N", "K", "value", "efficiency", "origin")));
    for (int i = 0; i < Math.min(MAX_LISTED, designs.size()); i++) {
      ScoredDesign each = designs.get(i);
      rows.add(List.of(i + 1 + (i == index ? " (this page)" : ""), Integer.toString(each.problem().n()),
          Integer.toString(each.problem().k()), Words.number(each.score().value(), 8), Words.verdict(each.verdict()),
          each.origin()));
    }
    page.open("section", "class", "card").element("h2", designs.size() > MAX_LISTED
            ? "The first " + MAX_LISTED + " of " + Words.count(designs.size(), "design") : "All designs")
        .table("Designs", rows)
        .withOptions("p", "The option " + Setting.DESIGN + " makes this page for another.", "class", "aside")
        .close("section");
  }
}
