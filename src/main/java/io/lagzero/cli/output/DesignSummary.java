package io.lagzero.cli.output;

import io.lagzero.criteria.Contrast;
import io.lagzero.criteria.Drift;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.criteria.Score;
import io.lagzero.design.Design;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.theory.Verdict;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells an experimenter in plain words what a design is, what was proven of it, and under which assumptions. */
public final class DesignSummary {
  private static final int WIDTH = 100;
  private static final int LABEL_WIDTH = 12;
  private static final BigDecimal MINUTE = BigDecimal.valueOf(60);

  private final PrintWriter out;
  private final @Nullable BigDecimal step;
  private final @Nullable Path file;

  /** Takes the seconds between time points, if they are known, and the result file, if there is one. */
  public DesignSummary(PrintWriter out, @Nullable BigDecimal step, @Nullable Path file) {
    this.out = out;
    this.step = step;
    this.file = file;
  }

  private static String verdictOnSeveral(Result result) {
    Problem problem = result.best().problem();
    int all = result.designs().size();
    long proven = result.designs().stream().filter(each -> each.verdict().isOptimal()).count();
    if (proven == 0) {
      return "None of the " + all + " designs is proven optimal. The table gives what is proven of their efficiency.";
    }
    return proven + " of " + all + " designs are proven optimal: no other " + rivals(problem, "of the same length")
        + " " + merit(problem) + "." + (proven < all ? " The others are not." : "");
  }

  /** Prints the result for so many sizes. */
  public void print(Result result, int sizes) {
    ScoredDesign best = result.best();
    if (sizes > 1 || result.designs().size() > 1) {
      ResultTable.print(result, out);
      out.println();
      item("Verdict", verdictOnSeveral(result));
    } else {
      describe(best, result.stats());
      result.notes().forEach(note -> item("Note", note));
    }
    assumptions(best.problem(), sizes == 1);
    if (sizes == 1) {
      String name = file == null ? "design.json" : shellWord(file.toString());
      item("Next", file == null ? "Add --out design.json to keep the result. Then, for timing files and plots:"
          : "The result is in " + name + ". For timing files and plots:");
      line("lagzero export " + name + " --format bids --tr " + (step == null ? "SECONDS" : plain(step))
          + " --out events.tsv");
      line("lagzero report " + name + " --out design.html");
    }
  }

  private void describe(ScoredDesign scored, Stats stats) {
    Problem problem = scored.problem();
    Design design = scored.design();
    int types = problem.model().types();
    out.println(design);
    out.println();
    String events = types == 1 ? count(design.count(1), "stimulus", "stimuli") + " (1)"
        : IntStream.rangeClosed(1, types).mapToObj(type -> design.count(type) + " of type " + Design.letter(type))
            .collect(Collectors.joining(", "));
    item("Design", problem.n() + " time points" + (step == null ? "" : ", one every " + plain(step) + " s, "
        + seconds(problem.n()) + " in all") + ": " + events + " and " + count(design.count(0), "rest", "rests")
        + " (0).");
    item("Estimates", estimand(problem.model()) + " at " + count(problem.k(), "lag", "lags") + (step == null ? "."
        : ", from 0 to " + plain(step.multiply(BigDecimal.valueOf(problem.k() - 1L))) + " s after a stimulus."));
    if (ScannerModel.of(problem.model()).detection() == 1) {
      item("", "The search aimed only at the amplitude of a canonical response, and not at these.");
    }
    item("Verdict", verdict(scored));
    if (Double.isFinite(scored.score().phiA())) {
      precision(scored.score(), ScannerModel.of(problem.model()).rho() == 0 ? "noise" : "whitened noise");
    }
    Double power = scored.figures().get("detection_power");
    if (power != null) {
      item("Detection", String.format(Locale.ROOT, "The power for a canonical response is %.4g; more is better.%s",
          power, ScannerModel.of(problem.model()).detection() > 0 ? "" : " To raise it, add --detection 0.5."));
    }
    if (!problem.constraints().isNone()) {
      item("Obeys", problem.constraints().describe() + ".");
    }
    item("Found by", String.format(Locale.ROOT, "%s, in %.2f s on %s.", scored.origin(), stats.seconds(),
        stats.backend()));
  }

  private static String count(int number, String one, String many) {
    return number + " " + (number == 1 ? one : many);
  }

  private static String estimand(Model model) {
    if (model instanceof ScannerModel scanner && !scanner.contrasts().isEmpty()) {
      return (scanner.contrasts().size() == 1 ? "The contrast " : "The contrasts ")
          + scanner.contrasts().stream().map(Contrast::name).collect(Collectors.joining(", "));
    }
    return model.equals(Model.CONTRAST) ? "The difference between the two responses"
        : model.types() == 1 ? "The response" : "The responses";
  }

  private void precision(Score score, String noise) {
    item("Precision", String.format(Locale.ROOT, "The standard error of an estimate is about %.3g times the standard "
        + "deviation of the %s.", Math.sqrt(score.phiA()), noise));
    item("", "Phi_A " + TextTable.number(score.phiA()) + ", Phi_D " + TextTable.number(score.phiD()) + ", Phi_E "
        + TextTable.number(score.phiE()) + "; less is better.");
  }

  private static String verdict(ScoredDesign scored) {
    Problem problem = scored.problem();
    Verdict verdict = scored.verdict();
    if (!Double.isFinite(scored.score().value())) {
      return "Not usable: " + Reference.whySingular(problem, scored.design());
    } else if (verdict.isOptimal()) {
      return "Proven optimal. No other " + rivals(problem, "of this length") + " " + merit(problem) + ". Proof: "
          + verdict.by() + ".";
    }
    String found = "The best that the search found by criterion " + problem.objective() + ", but not proven optimal. ";
    return verdict.efficiency() == null ? found + "No bound on its efficiency is known."
        : found + "Its efficiency is proven to be " + TextTable.efficiency(verdict).replace(">=", "at least")
            + " of the best possible (" + verdict.by() + "). That bound may be out of any design's reach.";
  }

  private static String rivals(Problem problem, String length) {
    return "sequence " + length + (problem.constraints().isNone() ? "" : " that obeys the constraints");
  }

  /** What a better design would do. */
  private static String merit(Problem problem) {
    return switch (problem.objective()) {
      case "A" -> "gives estimates with a smaller average variance (criterion A)";
      case "D" -> "gives a smaller joint confidence region for the estimates (criterion D)";
      case "E" -> "gives a smaller variance to the worst combination of the estimates (criterion E)";
      case "MS" -> "has more information in total, or as much spread more evenly (criterion MS)";
      default -> "does better by criterion " + problem.objective();
    };
  }

  private void assumptions(Problem problem, boolean oneSize) {
    ScannerModel model = ScannerModel.of(problem.model());
    String noise = model.rho() == 0 ? "uncorrelated" : "AR(1) with coefficient " + model.rho();
    String baseline = model.baseline() instanceof Drift.Cosine cosine
        ? "a high-pass filter removes periods of " + plain(BigDecimal.valueOf(cosine.seconds())) + " s or more"
        : !model.baseline().hasIntercept() ? "no baseline is fitted"
        : model.drift() == 0 ? "the baseline does not drift" : "the drift is a polynomial of degree " + model.drift();
    item("Assumes", "Responses add up linearly, the noise is " + noise + ", and " + baseline + ".");
    int lead = problem.k() - 1;
    if (!model.prescan()) {
      item("", "Nothing is shown before the first analysed volume.");
    } else if (lead > 0) {
      item("", "The end of the sequence (" + (oneSize ? count(lead, "time point", "time points") : "K-1 time points")
          + (oneSize && step != null ? ", " + seconds(lead) : "")
          + ") is also shown before the first analysed volume; `export` adds it.");
    }
    if (problem.model().equals(Model.HRF)) {
      item("", "If your scan differs, say so, as in --rho 0.3 --drift 2 --no-prescan.");
    }
  }

  private String seconds(int points) {
    BigDecimal[] parts = Objects.requireNonNull(step).multiply(BigDecimal.valueOf(points)).divideAndRemainder(MINUTE);
    return parts[0].signum() == 0 ? plain(parts[1]) + " s"
        : plain(parts[0]) + " min" + (parts[1].signum() == 0 ? "" : " " + plain(parts[1]) + " s");
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  /** A file name that stays one word, and no option, when it is pasted into a shell. */
  private static String shellWord(String name) {
    String word = name.startsWith("-") ? "./" + name : name;
    return word.matches("[\\w./+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** A label, and beside it text that wraps at spaces. */
  private void item(String label, String text) {
    String margin = label;
    String rest = text;
    while (!rest.isEmpty()) {
      int cut = rest.length() <= WIDTH - LABEL_WIDTH ? -1 : rest.lastIndexOf(' ', WIDTH - LABEL_WIDTH);
      out.println(margin + " ".repeat(LABEL_WIDTH - margin.length())
          + TextTable.printable(cut < 0 ? rest : rest.substring(0, cut)));
      rest = cut < 0 ? "" : rest.substring(cut + 1);
      margin = "";
    }
  }

  private void line(String command) {
    out.println(" ".repeat(LABEL_WIDTH + 2) + TextTable.printable(command));
  }
}
