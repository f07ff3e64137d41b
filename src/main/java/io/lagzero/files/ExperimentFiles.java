package io.lagzero.files;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.experiment.Analysis;
import io.lagzero.experiment.ContrastParser;
import io.lagzero.experiment.Experiment;
import io.lagzero.format.ExperimentReader;
import io.lagzero.format.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** Timing files that are the runs of one experiment, and how it is analysed. */
public final class ExperimentFiles {
  final List<String> names;
  private final ReadOptions options;
  private final List<String> contrasts = new ArrayList<>();
  private List<Integer> volumes = List.of();
  private @Nullable Double duration;
  private DoubleFunction<Analysis> analysis = tr -> Analysis.DEFAULT;

  /** Files by name, where {@code -} is standard input. A TR among the options overrules that of the files. */
  public ExperimentFiles(List<String> names, ReadOptions options) {
    if (names.isEmpty()) {
      throw new BadInputException("no file was given");
    }
    this.names = List.copyOf(names);
    this.options = options;
  }

  /** The analysed volumes: one number for all runs, or one for each. */
  public ExperimentFiles volumes(List<Integer> counts) {
    counts.forEach(count -> Setting.VOLUMES.within(count, 2, Limits.MAX_N));
    volumes = List.copyOf(counts);
    return this;
  }

  /** The seconds that an event lasts if its file does not say. Without them it is an impulse. */
  public ExperimentFiles duration(double seconds) {
    duration = seconds;
    return this;
  }

  /** The analysis, in place of {@link Analysis#DEFAULT}. */
  public ExperimentFiles analysis(Analysis value) {
    return analysisForTr(tr -> value);
  }

  /** An analysis that depends on the TR, which may be known only from the files. */
  public ExperimentFiles analysisForTr(DoubleFunction<Analysis> value) {
    analysis = value;
    return this;
  }

  /** Adds a contrast, as {@link ContrastParser} reads it. Without any, each type is one. */
  public ExperimentFiles contrast(String text) {
    contrasts.add(text);
    return this;
  }

  /** Reads the files, and passes on a sentence for whatever it leaves out or assumes. */
  public Experiment read(Consumer<String> notes) {
    ExperimentReader.Content content = ExperimentReader.read(names, options, volumes, duration);
    content.notes().forEach(notes);
    return new Experiment(content.tr(), content.types(), content.runs(), analysis.apply(content.tr()),
        contrasts.stream().map(text -> ContrastParser.parse(text, content.types())).toList());
  }
}
