package io.lagzero.cli.option;

import io.lagzero.cli.output.HelpGroup;
import io.lagzero.criteria.Noise;
import io.lagzero.design.BadInputException;
import io.lagzero.experiment.Analysis;
import io.lagzero.experiment.Basis;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how the data of an experiment will be fitted. */
@HelpGroup(HelpGroup.Heading.ANALYSIS)
public final class AnalysisOptions {
  @Option(names = "--basis", paramLabel = "B",
      description = "spm (default), glover, spm+derivative, glover+derivative or fir.")
  private @Nullable String basis;

  @Option(names = "--step", paramLabel = "S", converter = Values.Seconds.class,
      description = "fir: the seconds of a step (default: the TR).")
  private @Nullable BigDecimal step;

  @Option(names = "--window", paramLabel = "S", converter = Values.Seconds.class,
      description = "fir: the seconds of all steps (default: the fewest that cover 32).")
  private @Nullable BigDecimal window;

  @Option(names = "--high-pass", paramLabel = "S", converter = Values.Seconds.class,
      description = "Fit cosine drift with periods of S seconds or more (default: 128).")
  private @Nullable BigDecimal highPass;

  @Option(names = "--drift", paramLabel = "D|none",
      description = "In place of --high-pass, the degree of a polynomial drift, or none for no intercept.")
  private @Nullable String drift;

  @Option(names = "--rho", paramLabel = "R", description = "The AR(1) coefficient of the noise (default: 0.3).")
  private double rho = Analysis.DEFAULT.noise().rho();

  @Option(names = "--slice-ref", paramLabel = "F",
      description = "The share of a TR at which a volume is sampled (default: 0).")
  private double sliceRef;

  public Analysis analysis(double tr) {
    return new Analysis(basis(tr), new Noise(rho), Values.drift(highPass, drift, Analysis.DEFAULT.drift()), sliceRef);
  }

  private Basis basis(double tr) {
    if (Basis.Fir.LABEL.equalsIgnoreCase(basis)) {
      double seconds = step == null ? tr : step.doubleValue();
      return window == null ? Basis.Fir.ofStep(seconds) : new Basis.Fir(seconds, window.doubleValue());
    } else if (step != null || window != null) {
      throw new BadInputException("--step and --window need --basis fir");
    }
    return basis == null ? Analysis.DEFAULT.basis() : Basis.named(basis);
  }
}
