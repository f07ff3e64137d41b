package io.lagzero.format.export;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.text.SafeText;
import io.lagzero.result.file.Extensions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Derives the names of an export's files from the one path that the user gives. */
public final class FileNames {
  private static final String EVENTS = "_events";

  private final Timeline timeline;
  private final Path out;
  private final String stem;
  private final String suffix;
  private final String extension;

  public FileNames(Timeline timeline, Path path) {
    this.timeline = timeline;
    this.out = Files.isDirectory(path) ? path.resolve("design") : path;
    String name = String.valueOf(out.getFileName());
    Matcher dotted = Pattern.compile("(.+)(\\.(?:1[dD]|[A-Za-z]\\w{0,4}))").matcher(name);
    boolean extended = dotted.matches();
    String base = extended ? dotted.group(1) : name;
    // BIDS wants the run before the suffix: sub-01_task-faces_run-02_events.tsv.
    boolean suffixed = timeline.format() == TimingFormat.BIDS && base.endsWith(EVENTS);
    this.stem = suffixed ? base.substring(0, base.length() - EVENTS.length()) : base;
    this.suffix = suffixed || (timeline.format() == TimingFormat.BIDS && !extended && !base.equals("events")) ? EVENTS
        : "";
    this.extension = extended ? dotted.group(2) : timeline.format().extension();
    if (timeline.format() == TimingFormat.BIDS && extension.equalsIgnoreCase(".json")) {
      throw new BadInputException(Setting.OUT + " names the table, and " + name + " would be its sidecar: "
          + "end it with .tsv");
    } else if (timeline.runs().size() > 1 && timeline.format() == TimingFormat.BIDS && stem.contains("_run-")) {
      throw new BadInputException(Setting.OUT + " names one run, but there are " + timeline.runs().size()
          + ": leave out _run-");
    }
    Extensions.check(out, "the " + timeline.format() + " format", timeline.format().extensions());
  }

  public Path of(Timeline.Part part) {
    StringBuilder name = new StringBuilder(stem);
    if (part.run() != Timeline.Part.ALL && timeline.runs().size() > 1) {
      name.append(String.format(Locale.ROOT, "_run-%02d", part.run() + 1));
    }
    if (part.type() != Timeline.Part.ALL && timeline.types() > 1) {
      // The number keeps the types in order under a wildcard, and apart where their names differ only in signs.
      name.append(timeline.types() > 9 && part.type() < 10 ? "_0" : "_").append(part.type()).append('_')
          .append(SafeText.toFileName(timeline.name(part.type())));
    }
    String beside = timeline.format() == TimingFormat.SPM ? SpmRegressors.SUFFIX : ".json";
    return out.resolveSibling(name + suffix + (part.sidecar() ? beside : extension));
  }
}
