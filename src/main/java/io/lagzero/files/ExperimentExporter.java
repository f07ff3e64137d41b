package io.lagzero.files;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;
import io.lagzero.experiment.Event;
import io.lagzero.experiment.Experiment;
import io.lagzero.experiment.Run;
import io.lagzero.format.EventExport;
import io.lagzero.format.Export;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Exports an experiment in seconds, as far as the options of an export apply to one. */
final class ExperimentExporter {
  private ExperimentExporter() {}

  /** The experiment that the options choose from a result. */
  static Experiment choose(ExperimentResult result, ExportOptions options, List<String> notes) {
    int count = result.file().assessments().size();
    if (count > 1) {
      notes.add("The input holds " + count + " plans, and plan " + options.first + " went into the export; "
          + Setting.FIRST + " chooses another.");
    }
    return result.at(options.first, Setting.FIRST).experiment();
  }

  static Export.Written write(Experiment experiment, ExportOptions options, Path out, List<Path> inputs) {
    if (options.types != 0 || !options.prescan) {
      throw new BadInputException(Setting.TYPES + " and " + Setting.NO_PRESCAN + " are for sequences, and these are "
          + "events in seconds");
    }
    List<String> warnings = new ArrayList<>();
    List<Run> runs = experiment.runs();
    if (options.runs != null && Setting.RUNS.within(options.runs, 1, runs.size()) < runs.size()) {
      warnings.add("Warning: the experiment's figures are for all its " + runs.size() + " runs together.");
      runs = runs.subList(0, options.runs);
    }
    BigDecimal duration = options.duration;
    if (duration != null) {
      warnings.add("Warning: " + Setting.DURATION + " replaced each event's own duration, for which the experiment's "
          + "figures hold.");
      runs = runs.stream().map(run -> lasting(run, duration.doubleValue())).toList();
    }
    return FileExporter.withNotes(new EventExport(options.format, experiment.withRuns(runs), options.names,
        options.shift).write(out, options.force, inputs), warnings);
  }

  private static Run lasting(Run run, double seconds) {
    return new Run(run.volumes(),
        run.events().stream().map(each -> new Event(each.onset(), seconds, each.type(), each.amplitude())).toList());
  }
}
