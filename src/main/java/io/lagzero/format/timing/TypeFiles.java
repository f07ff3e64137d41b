package io.lagzero.format.timing;

import io.lagzero.design.BadInputException;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.text.ExportMetadata;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.TextFile;
import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins FSL or AFNI files, which hold one type each, into runs. */
final class TypeFiles {
  /** The run in a path, as in {@code run-02} and {@code run2}. */
  static final Pattern RUN = Pattern.compile("(?i)(?<![a-z])run[-_]?0*(\\d{1,9})");
  /** The end of the name of an exported file: the type's number and name. */
  private static final Pattern EXPORTED = Pattern.compile(".*?_\\d\\d?_(.+)");

  /** One file: the events of each of its runs. An empty file has no runs, and stands for a type without events. */
  record TypeFile(String file, TimingFormat format, List<List<RunEvents.Event>> runs, @Nullable ExportMetadata metadata,
      Collection<String> notes, @Nullable Rows rows) {
    TypeFile(TextFile file, TimingFormat format, List<List<RunEvents.Event>> runs, @Nullable Rows rows) {
      this(file.name(), format, runs, file.metadata(), file.notes(), rows);
    }
  }

  /** The rows of a file with a run a row. Its author may have meant the blank ones as runs without events. */
  record Rows(List<Line> runs, List<Line> blanks) {
    /** The blank rows that have a run below them. */
    List<Line> inner() {
      return blanks.stream().filter(blank -> blank.number() < runs.get(runs.size() - 1).number()).toList();
    }

    /** The place of each run, if the blank rows were runs too. */
    List<Integer> places() {
      List<Line> all = Stream.concat(runs.stream(), blanks.stream()).sorted(Comparator.comparingLong(Line::number))
          .toList();
      return IntStream.range(0, all.size()).filter(i -> !TextFile.isBlank(all.get(i).text())).boxed().toList();
    }
  }

  private TypeFiles() {}

  /** The runs of files that were given one after the other. */
  static List<RunEvents> join(List<TypeFile> parts) {
    List<List<TypeFile>> groups = new ArrayList<>();
    for (TypeFile part : parts) {
      List<TypeFile> group = groups.stream().filter(each -> belongs(part, each)).findFirst().orElseGet(ArrayList::new);
      if (group.isEmpty()) {
        groups.add(group);
      }
      group.add(part);
    }
    if (parts.stream().allMatch(part -> part.runs().isEmpty())) {
      throw new BadInputException(parts.get(0).file() + ": it holds no design");
    }
    return groups.stream().flatMap(group -> runs(group).stream()).toList();
  }

  private static boolean belongs(TypeFile part, List<TypeFile> group) {
    ExportMetadata metadata = part.metadata();
    return group.stream().allMatch(other -> runOf(part).equals(runOf(other)) && (metadata == null
        || other.metadata() == null || (metadata.sameExport(other.metadata())
            && metadata.type() != other.metadata().type())));
  }

  private static List<String> runOf(TypeFile part) {
    return RUN.matcher(part.file()).results().map(match -> match.group(1)).toList();
  }

  private static List<RunEvents> runs(List<TypeFile> group) {
    group.sort(Comparator.comparingInt(part -> part.metadata() == null ? 0 : part.metadata().type()));
    String files = group.stream().map(TypeFile::file).collect(Collectors.joining(" + "));
    TypeFile first = group.stream().filter(part -> !part.runs().isEmpty()).findFirst().orElse(null);
    if (first == null) {
      return List.of(new RunEvents(files, TimingFormat.FSL, List.of(), names(group), RunEvents.Clock.UNKNOWN, null,
          List.of()));
    }
    checkBlankRows(group.stream().map(TypeFile::rows).filter(Objects::nonNull).toList());
    ExportMetadata metadata = first.metadata();
    group.stream().filter(part -> !part.runs().isEmpty()).forEach(part -> checkAlike(part, first, files));
    List<String> notes = new ArrayList<>();
    group.forEach(part -> notes.addAll(part.notes()));
    if (metadata != null && metadata.names().size() > group.size()) {
      notes.add(files + ": the export had " + metadata.names().size() + " types, and the files of the others were not "
          + "given.");
    }
    int count = first.runs().size();
    return IntStream.range(0, count).mapToObj(run -> new RunEvents(count == 1 ? files : files + ", run " + (run + 1),
        first.format(), events(group, run), names(group), RunEvents.Clock.of(metadata, run), null, notes)).toList();
  }

  private static void checkAlike(TypeFile part, TypeFile first, String files) {
    if (part.runs().size() != first.runs().size()) {
      throw new BadInputException(part.file() + ": it has " + part.runs().size() + " runs, but " + first.file()
          + " has " + first.runs().size() + "; AFNI writes * * for a run without events");
    } else if ((part.metadata() == null) != (first.metadata() == null)) {
      throw new BadInputException(files + ": only some of these files have lagzero's comment, so their clocks may "
          + "differ; give all of them the comment, or none");
    }
  }

  /** The events of a run, each with the place of its file as its type. */
  private static List<RunEvents.Event> events(List<TypeFile> group, int run) {
    List<RunEvents.Event> events = new ArrayList<>();
    for (int type = 0; type < group.size(); type++) {
      List<List<RunEvents.Event>> runs = group.get(type).runs();
      for (RunEvents.Event event : runs.isEmpty() ? List.<RunEvents.Event>of() : runs.get(run)) {
        events.add(new RunEvents.Event(event.place(), event.onset(), event.duration(), event.weight(), type));
      }
    }
    return events;
  }

  /** Refuses files whose runs would be paired in another way if their blank rows were runs. */
  private static void checkBlankRows(List<Rows> files) {
    // One run a file, above or below different numbers of blank lines, can be paired in only one way.
    boolean several = files.stream().anyMatch(rows -> rows.runs().size() > 1)
        || files.stream().map(rows -> rows.runs().size() + rows.blanks().size()).distinct().count() == 1;
    if (several && files.stream().anyMatch(rows -> !rows.inner().isEmpty())
        && files.stream().map(Rows::places).distinct().count() > 1) {
      throw new BadInputException(files.stream().flatMap(rows -> rows.blanks().stream().limit(3)).map(Line::place)
          .collect(Collectors.joining(", ")) + ": blank rows leave open which runs of the files belong together; write "
          + "* for a run without events, or remove the rows");
    }
  }

  private static List<String> names(List<TypeFile> group) {
    List<String> names = group.stream().map(TypeFiles::name).toList();
    return names.stream().distinct().count() == names.size() ? names : group.stream().map(TypeFile::file).toList();
  }

  private static String name(TypeFile part) {
    if (part.metadata() != null && part.metadata().type() > 0) {
      return part.metadata().names().get(part.metadata().type() - 1);
    }
    String stem = new File(part.file()).getName().replaceFirst("(?<=.)\\.[^.]*$", "");
    Matcher exported = EXPORTED.matcher(stem);
    return exported.matches() ? exported.group(1) : stem;
  }
}
