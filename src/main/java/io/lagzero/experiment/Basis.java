package io.lagzero.experiment;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import java.util.Locale;

/** The regressors that each type of event gets. Those at which contrasts apply come first, and the rest is nuisance. */
public sealed interface Basis permits CanonicalBasis, Basis.Fir {
  /** Times closer than this are the same, so that decimal times compare as they were written. */
  @Internal
  double INSTANT = 1e-9;
  /** SPM's canonical response. */
  Basis SPM = new CanonicalBasis("spm", Hrf.SPM, false);

  /** The basis {@code spm}, {@code glover}, {@code spm+derivative} or {@code glover+derivative}. */
  static Basis named(String name) {
    String label = name.toLowerCase(Locale.ROOT).replace(" ", "");
    return switch (label) {
      case "spm", "spm+derivative" -> new CanonicalBasis(label, Hrf.SPM, label.contains("+"));
      case "glover", "glover+derivative" -> new CanonicalBasis(label, Hrf.GLOVER, label.contains("+"));
      default -> throw new BadInputException(Setting.BASIS + " is spm, glover, spm+derivative, glover+derivative or "
          + "fir, and not '" + name + "'");
    };
  }

  /** The name on the command line and in JSON. */
  String label();

  /** The number of regressors of a type. */
  int columns();

  /** How many of them a contrast applies at. */
  int interest();

  /** The seconds from the onset of an event of this duration to the end of its response. */
  double reach(double duration);

  /** A regressor's value for one event of amplitude 1, so many seconds after its onset. */
  double response(int column, double since, double duration);

  /** What a type's regressor is called. */
  String columnName(String type, int column);

  /** The same basis, to 10⁻⁷, for scoring many schedules. */
  @Internal
  Basis tabulated();

  /**
   * A finite impulse response: column j counts the onsets from j to j + 1 steps ago. Durations play no part.
   *
   * @param step the seconds of a column
   * @param window the seconds of all columns, a whole number of steps
   */
  record Fir(double step, double window) implements Basis {
    /** The {@link #label} of every such basis. */
    public static final String LABEL = "fir";

    public Fir {
      double steps = window / step;
      if (!(step > 0 && Math.rint(steps) >= 1 && Math.abs(steps - Math.rint(steps)) < 1e-6)) {
        throw new BadInputException(Setting.WINDOW + " must be a whole number of times " + Setting.STEP + ", and both "
            + "positive, but they are " + window + " and " + step + " s");
      } else if (steps > Experiment.MAX_REGRESSORS + 0.5) {
        throw new BadInputException(Setting.WINDOW + " may hold at most " + Experiment.MAX_REGRESSORS + " steps: raise "
            + Setting.STEP);
      }
    }

    /** The fewest such steps that cover the 32 s of a canonical response. */
    public static Fir ofStep(double step) {
      return new Fir(step, Math.ceil(Hrf.LENGTH / step - INSTANT) * step);
    }

    @Override
    public String label() {
      return LABEL;
    }

    @Override
    public int columns() {
      return (int) Math.rint(window / step);
    }

    @Override
    public int interest() {
      return columns();
    }

    @Override
    public double reach(double duration) {
      return window;
    }

    @Override
    public double response(int column, double since, double duration) {
      return Math.floor((since + INSTANT) / step) == column ? 1 : 0;
    }

    @Override
    public String columnName(String type, int column) {
      return type + " (step " + (column + 1) + ")";
    }

    @Internal
    @Override
    public Basis tabulated() {
      return this;
    }
  }
}
