package io.lagzero.format.export;

import io.lagzero.design.BadInputException;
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

  private final Timeline plan;
  private final Path out;
  private final String stem;
  private final String suffix;
  private final String extension;

  public FileNames(Timeline plan, Path path) {
    this.plan = plan;
    this.out = Files.isDirectory(path) ? path.resolve("design") : path;
    String name = String.valueOf(out.getFileName());
    Matcher dotted = Pattern.compile("(.+)(\\.(?:1[dD]|[A-Za-z]\\w{0,4}))").matcher(name);
    boolean extended = dotted.matches();
    String base = extended ? dotted.group(1) : name;
    // BIDS wants the run before the suffix: sub-01_task-faces_run-02_events.tsv.
    boolean suffixed = plan.format() == TimingFormat.BIDS && base.endsWith(EVENTS);
    this.stem = suffixed ? base.substring(0, base.length() - EVENTS.length()) : base;
    this.suffix = suffixed || (plan.format() == TimingFormat.BIDS && !extended && !base.equals("events")) ? EVENTS : "";
    this.extension = extended ? dotted.group(2) : plan.format().extension();
    if (plan.format() == TimingFormat.BIDS && extension.equalsIgnoreCase(".json")) {
      throw new BadInputException("--out names the table, and " + name + " would be its sidecar: end it with .tsv");
    } else if (plan.runs().size() > 1 && plan.format() == TimingFormat.BIDS && stem.contains("_run-")) {
      throw new BadInputException("--out names one run, but there are " + plan.runs().size() + ": leave out _run-");
    }
    Extensions.check(out, "the " + plan.format() + " format", plan.format().extensions());
  }

  public Path of(Timeline.Part part) {
    StringBuilder name = new StringBuilder(stem);
    if (part.run() != Timeline.Part.ALL && plan.runs().size() > 1) {
      name.append(String.format(Locale.ROOT, "_run-%02d", part.run() + 1));
    }
    if (part.type() != Timeline.Part.ALL && plan.types() > 1) {
      // The number keeps the types in order under a wildcard, and apart where their names differ only in signs.
      name.append(plan.types() > 9 && part.type() < 10 ? "_0" : "_").append(part.type()).append('_')
          .append(SafeText.toFileName(plan.name(part.type())));
    }
    String beside = plan.format() == TimingFormat.SPM ? SpmRegressors.SUFFIX : ".json";
    return out.resolveSibling(name + suffix + (part.sidecar() ? beside : extension));
  }
}
