package io.lagzero.format;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.experiment.Event;
import io.lagzero.experiment.Experiment;
import io.lagzero.experiment.Run;
import io.lagzero.format.export.EventLimits;
import io.lagzero.format.export.ExportNotes;
import io.lagzero.format.export.Timeline;
import io.lagzero.format.export.TypeNames;
import io.lagzero.format.text.Decimals;
import io.lagzero.result.file.Extensions;
import io.lagzero.format.timing.FslFormat;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/**
 * Writes the runs of an experiment as timing files. Every event keeps its own onset, duration and amplitude.
 *
 * @param names the names of the types, or empty for the experiment's own
 * @param shift whether the clock starts before the first event even where the format takes negative onsets
 */
@Internal
public record EventExport(TimingFormat format, Experiment experiment, List<String> names, boolean shift) {
  /** Writes all files or none. Those that exist are replaced only by {@code force}, and the {@code inputs} never. */
  public Export.Written write(Path out, boolean force, List<Path> inputs) {
    if (!names.isEmpty() && names.size() != experiment.types().size()) {
      throw new BadInputException("there are " + experiment.types().size() + " types, but " + Setting.NAMES + " gives "
          + names.size());
    }
    BigDecimal tr = BigDecimal.valueOf(experiment.tr());
    int censor = earlyVolumes(tr);
    List<Timeline.Run> runs = experiment.runs().stream().map(run -> timed(run, Decimals.times(tr, censor))).toList();
    Timeline timeline = new Timeline(format, runs, tr, censor, censor, 0,
        TypeNames.of(names.isEmpty() ? experiment.types() : names), Files.isDirectory(out) ? "" : Extensions.of(out),
        true);
    EventLimits.check(timeline);
    if (format == TimingFormat.FSL || format == TimingFormat.AFNI) {
      timeline.names().stream().filter(FslFormat::namesARun).findFirst().ifPresent(name -> {
        throw new BadInputException("the file of the type '" + name + "' would be read back as a run of its own: give "
            + "other " + Setting.NAMES + ", or use the bids format");
      });
    }
    return new Export.Written(Export.write(timeline, out, force, inputs), ExportNotes.ofEvents(timeline));
  }

  /** The volumes by which the clock must start early, so that the format's tool loses no event. */
  private int earlyVolumes(BigDecimal tr) {
    BigDecimal lead = BigDecimal.valueOf(experiment.runs().stream().flatMap(run -> run.events().stream())
        .mapToDouble(event -> -event.onset()).reduce(0, Math::max));
    if (!shift && format.reachesBack(lead)) {
      return 0;
    } else if (lead.compareTo(Decimals.times(tr, Limits.MAX_K)) > 0) {
      throw new BadInputException("an event starts " + Decimals.text(lead) + " s before the first volume, and the "
          + "clock can be shifted by at most " + Limits.MAX_K + " volumes: use the bids format, unshifted");
    }
    return lead.divide(tr, 0, RoundingMode.CEILING).intValueExact();
  }

  private Timeline.Run timed(Run run, BigDecimal offset) {
    return new Timeline.Run(run.volumes(), run.events().stream().sorted(Comparator.comparingDouble(Event::onset))
        .map(event -> new Timeline.Trial(BigDecimal.valueOf(event.onset()).add(offset),
            BigDecimal.valueOf(event.duration()), experiment.types().indexOf(event.type()) + 1,
            BigDecimal.valueOf(event.amplitude())))
        .toList());
  }
}
