package io.lagzero.format;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import io.lagzero.experiment.Experiment;
import io.lagzero.experiment.Run;
import io.lagzero.format.plain.Alphabet;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.ReadSettings;
import io.lagzero.format.text.Source;
import io.lagzero.format.timing.InputReader;
import io.lagzero.format.timing.RunEvents;
import io.lagzero.format.timing.TimedRuns;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads timing files as the runs of one experiment, through the readers that {@link DesignReader} uses. */
@Internal
public final class ExperimentReader {
  /** What the files hold. */
  public record Content(double tr, List<String> types, List<Run> runs, List<String> notes) {}

  private final ReadSettings settings;
  private final Alphabet alphabet = new Alphabet(Experiment.MAX_REGRESSORS, "an experiment", ReadOptions.Signs.TYPES);
  private final List<RunEvents> runs = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  /** Each TR that the files state, with the first file to do so. */
  private final TreeMap<BigDecimal, String> stated = new TreeMap<>();
  private long events;

  private ExperimentReader(ReadSettings settings) {
    this.settings = settings;
  }

  /** Reads the files. {@link TimedRuns#runs} explains the volumes and the duration. */
  public static Content read(List<String> files, ReadOptions options, List<Integer> volumes,
      @Nullable Double duration) {
    ExperimentReader reader = new ExperimentReader(options.settings(volumes.size() == 1 ? volumes.get(0) : null, true));
    reader.readAll(files);
    BigDecimal tr = reader.tr();
    TimedRuns timed = new TimedRuns(reader.runs, reader.settings, reader.alphabet, tr, reader.notes);
    List<Run> runs = timed.runs(volumes, duration);
    return new Content(tr.doubleValue(), timed.types(), runs, List.copyOf(reader.notes));
  }

  private void readAll(List<String> files) {
    Consumer<ReadDesign> refuse = design -> {
      throw new BadInputException(design.origin() + ": it was read as a plain sequence, which has no times: use "
          + "`lagzero score`, or name its format with " + Setting.INPUT_FORMAT);
    };
    InputReader reader = new InputReader(settings, alphabet, this::add, refuse, batch -> batch.forEach(refuse));
    for (String file : files) {
      if (!DesignReader.isSidecar(file, files)) {
        try (Source source = Source.open(file, settings.encoding())) {
          if (source.kind() == Source.Kind.JSON) {
            throw source.refusal("it is a JSON object, and no timing file; give the files that list the onsets");
          }
          reader.read(source);
        }
        lookForTr(file);
      }
    }
    reader.flush();
  }

  private void add(List<RunEvents> more) {
    for (RunEvents run : more) {
      runs.add(run);
      events += run.events().size();
      BigDecimal tr = TimedRuns.statedTr(run);
      if (tr != null) {
        stated.putIfAbsent(tr, run.origin());
      }
    }
    Experiment.atMost(runs.size(), Experiment.MAX_RUNS, "runs");
    Experiment.atMost(events, Experiment.MAX_TOTAL, "events");
  }

  private void lookForTr(String file) {
    try {
      BoldSidecars.Found found = BoldSidecars.find(file);
      if (found != null) {
        stated.putIfAbsent(found.tr(), found.file());
      }
    } catch (BadInputException e) {
      // A sidecar that cannot be read matters only if the TR depends on it.
      if (settings.tr() == null) {
        throw e;
      }
    }
  }

  private BigDecimal tr() {
    BigDecimal given = settings.tr();
    if (given != null) {
      stated.forEach((tr, file) -> {
        if (tr.compareTo(given) != 0) {
          notes.add(file + ": it states a TR of " + Decimals.text(tr) + " s, but that of " + Setting.TR + " was used.");
        }
      });
      return given;
    } else if (stated.isEmpty()) {
      throw new BadInputException(runs.get(0).origin() + ": neither it nor a BIDS *_bold.json states the TR, so give "
          + "the seconds between volumes with " + Setting.TR);
    } else if (stated.size() > 1) {
      throw new BadInputException("the runs of one experiment need one TR, but " + stated.entrySet().stream()
          .map(each -> each.getValue() + " has " + Decimals.text(each.getKey()) + " s")
          .collect(Collectors.joining(" and ")) + ": assess them apart");
    }
    notes.add("The TR of " + Decimals.text(stated.firstKey()) + " s is from " + stated.firstEntry().getValue() + ".");
    return stated.firstKey();
  }
}
