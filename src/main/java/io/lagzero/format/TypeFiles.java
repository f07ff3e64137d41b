package io.lagzero.format;

import io.lagzero.design.BadInputException;
import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Joins FSL or AFNI files, which hold one type each, into runs. */
final class TypeFiles {
  /** The run in a path, as in {@code run-02} and {@code run2}. */
  private static final Pattern RUN = Pattern.compile("(?i)(?<![a-z])run[-_]?0*(\\d{1,9})");
  /** The end of the name of an exported file: the type's number and name. */
  private static final Pattern EXPORTED = Pattern.compile(".*?_\\d\\d?_(.+)");

  /** One file: the events of each of its runs. An empty file has no runs, and stands for a type without events. */
  record Part(String file, TimingFormat format, List<List<Schedule.Event>> runs, @Nullable Stamp stamp,
      Collection<String> notes) {}

  private TypeFiles() {}

  /** The runs of files that were given one after the other. */
  static List<Schedule> join(List<Part> parts) {
    List<List<Part>> groups = new ArrayList<>();
    for (Part part : parts) {
      List<Part> group = groups.stream().filter(each -> belongs(part, each)).findFirst().orElseGet(ArrayList::new);
      if (group.isEmpty()) {
        groups.add(group);
      }
      group.add(part);
    }
    return groups.stream().flatMap(group -> runs(group).stream()).toList();
  }

  private static boolean belongs(Part part, List<Part> group) {
    Stamp stamp = part.stamp();
    return group.stream().allMatch(other -> runOf(part).equals(runOf(other)) && (stamp == null
        || other.stamp() == null || (stamp.sameExport(other.stamp()) && stamp.type() != other.stamp().type())));
  }

  private static List<String> runOf(Part part) {
    return RUN.matcher(part.file()).results().map(match -> match.group(1)).toList();
  }

  private static List<Schedule> runs(List<Part> group) {
    group.sort(Comparator.comparingInt(part -> part.stamp() == null ? 0 : part.stamp().type()));
    Part first = group.stream().filter(part -> !part.runs().isEmpty()).findFirst()
        .orElseThrow(() -> new BadInputException(group.get(0).file() + ": it holds no design"));
    Stamp stamp = first.stamp();
    String files = group.stream().map(Part::file).collect(Collectors.joining(" + "));
    List<String> notes = new ArrayList<>();
    for (Part part : group) {
      notes.addAll(part.notes());
      if (!part.runs().isEmpty() && part.runs().size() != first.runs().size()) {
        throw new BadInputException(part.file() + ": it has " + part.runs().size() + " runs, but " + first.file()
            + " has " + first.runs().size() + "; AFNI writes * * for a run without events");
      } else if (!part.runs().isEmpty() && (part.stamp() == null) != (stamp == null)) {
        throw new BadInputException(files + ": only some of these files have lagzero's comment, so their clocks may "
            + "differ; give all of them the comment, or none");
      }
    }
    if (stamp != null && stamp.names().size() > group.size()) {
      notes.add(files + ": the export had " + stamp.names().size() + " types, and the files of the others were not "
          + "given.");
    }
    List<Schedule> schedules = new ArrayList<>();
    for (int run = 0; run < first.runs().size(); run++) {
      List<Schedule.Event> events = new ArrayList<>();
      for (int type = 0; type < group.size(); type++) {
        List<List<Schedule.Event>> runs = group.get(type).runs();
        for (Schedule.Event event : runs.isEmpty() ? List.<Schedule.Event>of() : runs.get(run)) {
          events.add(new Schedule.Event(event.place(), event.onset(), event.duration(), event.weight(), type));
        }
      }
      schedules.add(new Schedule(first.runs().size() == 1 ? files : files + ", run " + (run + 1), first.format(),
          events, names(group), stamp == null ? Schedule.Clock.UNKNOWN : stamp.clock(run), null, notes));
    }
    return schedules;
  }

  private static List<String> names(List<Part> group) {
    List<String> names = group.stream().map(TypeFiles::name).toList();
    return names.stream().distinct().count() == names.size() ? names : group.stream().map(Part::file).toList();
  }

  private static String name(Part part) {
    if (part.stamp() != null && part.stamp().type() > 0) {
      return part.stamp().names().get(part.stamp().type() - 1);
    }
    String stem = new File(part.file()).getName().replaceFirst("(?<=.)\\.[^.]*$", "");
    Matcher exported = EXPORTED.matcher(stem);
    return exported.matches() ? exported.group(1) : stem;
  }
}
