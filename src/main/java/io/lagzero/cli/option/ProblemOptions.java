package io.lagzero.cli.option;

import io.lagzero.cli.output.HelpGroup;
import io.lagzero.criteria.Contrast;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Drift;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Noise;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Constraints;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that state a problem, but for N, K and the TR, which are in {@link SizeOptions}. */
public final class ProblemOptions {
  @Option(names = "--model", paramLabel = "hrf|contrast|scanner", description = "The model (default: hrf).")
  private @Nullable String model;

  @Option(names = "--criterion", paramLabel = "A|D|E|MS|phi:P", description = "What to minimise (default: A).")
  private @Nullable String criterion;

  @HelpGroup(HelpGroup.Heading.SCANNER)
  @Option(names = "--types", paramLabel = "Q",
      description = "The stimulus types, up to 35 (default: 1, or as many as --contrast or --counts has).")
  private @Nullable Integer types;

  @HelpGroup(HelpGroup.Heading.SCANNER)
  @Option(names = "--rho", paramLabel = "R", description = "The AR(1) coefficient of the noise (default: 0).")
  private @Nullable Double rho;

  @HelpGroup(HelpGroup.Heading.SCANNER)
  @Option(names = "--drift", paramLabel = "D|none",
      description = "The degree of the polynomial drift, or none for no intercept (default: 0).")
  private @Nullable String drift;

  @HelpGroup(HelpGroup.Heading.SCANNER)
  @Option(names = "--high-pass", paramLabel = "S", converter = Values.Seconds.class,
      description = "Cosine drift with periods of S seconds or more, in place of --drift. Needs --tr.")
  private @Nullable BigDecimal highPass;

  @HelpGroup(HelpGroup.Heading.SCANNER)
  @Option(names = "--no-prescan", description = "Nothing is shown before the first analysed volume.")
  private boolean noPrescan;

  @HelpGroup(HelpGroup.Heading.SCANNER)
  @Option(names = "--contrast", paramLabel = "NAME=W1,W2",
      description = "A weight for each type, such as faces=1,-1. May be repeated.")
  private List<String> contrasts = new ArrayList<>();

  @HelpGroup(HelpGroup.Heading.SCANNER)
  @Option(names = "--detection", paramLabel = "W",
      description = "The weight of detection power in the objective, from 0 (default) to 1 (alone).")
  private @Nullable Double detection;

  @HelpGroup(HelpGroup.Heading.CONSTRAINTS)
  @Option(names = "--counts", paramLabel = "C1,C2", description = "The exact number of events of each type.")
  private @Nullable String counts;

  @HelpGroup(HelpGroup.Heading.CONSTRAINTS)
  @Option(names = "--max-run", paramLabel = "R", description = "The most events of one type without a rest between.")
  private int maxRun = Constraints.UNLIMITED;

  @HelpGroup(HelpGroup.Heading.CONSTRAINTS)
  @Option(names = "--max-repeat", paramLabel = "R",
      description = "The most events of one type in a row, whatever rests lie between.")
  private int maxRepeat = Constraints.UNLIMITED;

  @HelpGroup(HelpGroup.Heading.CONSTRAINTS)
  @Option(names = "--min-gap", paramLabel = "G", description = "The fewest rests between two events.")
  private int minGap;

  @HelpGroup(HelpGroup.Heading.CONSTRAINTS)
  @Option(names = "--max-gap", paramLabel = "G", description = "The most rests between two events.")
  private int maxGap = Constraints.UNLIMITED;

  @HelpGroup(HelpGroup.Heading.CONSTRAINTS)
  @Option(names = "--end-rests", paramLabel = "R", description = "The fewest rests at the end of the run.")
  private int endRests;

  @HelpGroup(HelpGroup.Heading.CONSTRAINTS)
  @Option(names = "--duration", paramLabel = "S", converter = Values.Seconds.class,
      description = "The seconds that a stimulus lasts: leave room for each, and tell `export`. Needs --tr.")
  private @Nullable BigDecimal duration;

  /** Whether any of these options was given. */
  boolean given() {
    return model != null || criterion != null || scannerGiven() || !constraints().isNone() || duration != null;
  }

  private boolean scannerGiven() {
    return types != null || rho != null || drift != null || highPass != null || noPrescan || !contrasts.isEmpty()
        || detection != null;
  }

  public Model model() {
    return model(null);
  }

  private Model model(@Nullable BigDecimal tr) {
    String implied = scannerGiven() || constraints().counts().size() > 1 ? "scanner" : "hrf";
    String label = model != null ? model.toLowerCase(Locale.ROOT) : implied;
    Model chosen = label.equals("scanner") ? scanner(tr) : Model.named(label).orElseThrow(
        () -> new BadInputException("unknown model '" + model + "': use hrf, contrast or scanner"));
    if (scannerGiven() && chosen.settings().isEmpty()) {
      throw new BadInputException("--types, --rho, --drift, --high-pass, --no-prescan, --contrast and --detection "
          + "belong to the scanner model: leave out --model " + model);
    }
    return chosen;
  }

  private ScannerModel scanner(@Nullable BigDecimal tr) {
    List<Contrast> parsed = contrasts.stream().map(Contrast::parse).toList();
    int implied = parsed.isEmpty() ? Math.max(1, constraints().counts().size()) : parsed.get(0).weights().size();
    return new ScannerModel(types == null ? implied : types, new Noise(rho == null ? 0 : rho),
        Values.drift(highPass, drift, Drift.INTERCEPT), !noPrescan, parsed,
        tr == null ? ScannerModel.DEFAULT_TR : tr.doubleValue(), detection == null ? 0 : detection);
  }

  private Constraints constraints() {
    List<Integer> numbers = new ArrayList<>();
    for (String count : counts == null ? new String[0] : counts.split(",", -1)) {
      if (!count.strip().matches("\\d{1,9}")) {
        throw new BadInputException("--counts takes a number for each type, such as 40,40, and not '" + counts + "'");
      }
      numbers.add(Integer.parseInt(count.strip()));
    }
    return new Constraints(numbers, maxRun, minGap, maxGap, maxRepeat, endRests, null);
  }

  /** The constraints, with the rests that the stimuli need. A conflict that only those cause is laid to --duration. */
  private Constraints constraints(int n, @Nullable BigDecimal tr) {
    Constraints stated = constraints();
    if (duration == null) {
      return stated;
    } else if (tr == null) {
      throw new BadInputException("--duration needs --tr, the scanner's TR in seconds");
    }
    Constraints timed = stated.withDuration(duration, tr);
    Optional<String> conflict = timed.conflict(n);
    if (conflict.isPresent() && stated.conflict(n).isEmpty()) {
      throw new BadInputException("--duration " + duration.toPlainString() + " needs --min-gap " + timed.minGap()
          + " and --end-rests " + timed.endRests() + ", and then " + conflict.get());
    }
    return timed;
  }

  /** The problem, where the scanner model samples its canonical HRF every {@code tr} seconds, or else every 2. */
  public Problem problem(int n, int k, @Nullable BigDecimal tr) {
    if (highPass != null && tr == null) {
      throw new BadInputException("--high-pass needs --tr, the scanner's TR in seconds");
    }
    return new Problem(n, k, model(tr), criterion == null ? Criterion.A : Criterion.parse(criterion),
        constraints(n, tr));
  }
}
