package io.lagzero.cli.output;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.criteria.Score;
import io.lagzero.report.text.CommandLines;
import io.lagzero.report.text.ProblemText;
import io.lagzero.report.text.ShownDesign;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells an experimenter in plain words what a design is, what was proven of it, and under which assumptions. */
public final class DesignSummary {
  private static final int LABEL_WIDTH = 12;

  private final Terminal out;
  private final @Nullable BigDecimal tr;
  private final @Nullable Path file;

  /** Takes the seconds between time points, if they are known, and the result file, if there is one. */
  public DesignSummary(Terminal out, @Nullable BigDecimal tr, @Nullable Path file) {
    this.out = out;
    this.tr = tr;
    this.file = file;
  }

  /** Prints the result for so many sizes. */
  public void print(Result result, int sizes) {
    ScoredDesign best = result.best();
    if (sizes > 1 || result.designs().size() > 1) {
      ResultTable.print(result, out);
      out.println();
      item("Verdict", verdictOnSeveral(result));
    } else {
      describe(new ShownDesign(best, best.legend().typeNames(), tr), result.stats());
      result.notes().forEach(note -> item("Note", note));
    }
    assumptions(best.problem(), sizes == 1);
    if (sizes == 1) {
      String name = file == null ? "design.json" : CommandLines.fileName(file);
      item("Next", file == null ? "Add --out design.json to keep the result. Then, for timing files and plots:"
          : "The result is in " + name + ". For timing files and plots:");
      command(CommandLines.export(name, tr));
      command("lagzero report " + name + " --out design.html");
    }
  }

  private static String verdictOnSeveral(Result result) {
    int all = result.designs().size();
    long proven = result.designs().stream().filter(each -> each.verdict().isOptimal()).count();
    if (proven == 0) {
      return "None of the " + all + " designs is proven optimal. The table gives what is proven of their efficiency.";
    }
    return proven + " of " + all + " designs are proven optimal: no " + ProblemText.betterRival(result.best().problem())
        + "." + (proven < all ? " The others are not." : "");
  }

  private void describe(ShownDesign shown, Stats stats) {
    ScoredDesign scored = shown.scored();
    ScannerModel model = shown.problem().model().asScanner();
    out.println(shown.design());
    out.println();
    item("Design", shown.contents());
    item("Estimates", shown.estimates());
    if (model.detection() == 1) {
      item("", "The search aimed only at the amplitude of a canonical response, and not at these.");
    }
    boolean settled = shown.isSingular() || scored.verdict().isOptimal();
    item("Verdict", (settled ? shown.headline() : "The best that the search found") + ". " + shown.meaning());
    item("Why", shown.reason());
    if (Double.isFinite(scored.score().phiA())) {
      precision(scored.score(), model.rho() == 0 ? "noise" : "whitened noise");
    }
    Double power = scored.figures().get("detection_power");
    if (power != null) {
      item("Detection", String.format(Locale.ROOT, "The power for a canonical response is %.4g; more is better.%s",
          power, model.detection() > 0 ? "" : " To raise it, add --detection 0.5."));
    }
    if (!shown.problem().constraints().isNone()) {
      item("Obeys", shown.problem().constraints().describe() + ".");
    }
    item("Found by", String.format(Locale.ROOT, "%s, in %.2f s on %s.", scored.origin(), stats.seconds(),
        stats.backend()));
  }

  private void precision(Score score, String noise) {
    item("Precision", String.format(Locale.ROOT, "The standard error of an estimate is about %.3g times the standard "
        + "deviation of the %s.", Math.sqrt(score.phiA()), noise));
    item("", "Phi_A " + TextTable.number(score.phiA()) + ", Phi_D " + TextTable.number(score.phiD()) + ", Phi_E "
        + TextTable.number(score.phiE()) + "; less is better.");
  }

  private void assumptions(Problem problem, boolean oneSize) {
    Model model = problem.model();
    item("Assumes", (oneSize ? ProblemText.assumptions(problem, tr) : ProblemText.assumptions(model))
        + (model.prescan() && (problem.k() > 1 || !oneSize) ? " `export` adds it." : ""));
    if (model.hasSignature() && !model.isTernary()) {
      item("", "If your scan differs, say so, as in --rho 0.3 --drift 2 --no-prescan.");
    }
  }

  private void item(String label, String text) {
    out.item(label, LABEL_WIDTH, text);
  }

  private void command(String line) {
    out.command(LABEL_WIDTH + 2, line);
  }
}
