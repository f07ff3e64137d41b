package io.lagzero.format.timing;

import io.lagzero.design.Limits;
import io.lagzero.format.TimingFormat;
import io.lagzero.format.plain.Alphabet;
import io.lagzero.format.text.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which of a file's types become which symbols. */
public final class TypeChoice {
  private static final int MOST_LISTED = 8;

  private final RunEvents schedule;
  private final int[] symbols;
  private final List<String> names = new ArrayList<>();

  /** Keeps all types in their order, or those of {@code --events}. */
  TypeChoice(RunEvents schedule, @Nullable String wanted, Alphabet alphabet, Consumer<String> note) {
    this.schedule = schedule;
    this.symbols = new int[schedule.types().size()];
    if (wanted == null) {
      keepAll();
    } else {
      choose(wanted);
    }
    int highest = schedule.events().stream().mapToInt(this::symbol).max().orElse(0);
    if (highest > alphabet.types()) {
      throw schedule.refusal("it has " + names.size() + " types (" + list(names) + "), but " + alphabet.owner()
          + " has " + alphabet.types() + ". Give " + (names.size() == 2 ? "--model contrast, " : "")
          + (names.size() <= Limits.MAX_TYPES ? "--types " + names.size() + ", " : "")
          + "--events NAME to keep one type or --events all to merge them"
          + (schedule.format() == TimingFormat.FSL || schedule.format() == TimingFormat.AFNI
              ? ". Each file is a type, so give separate designs one at a time" : ""));
    }
    long dropped = schedule.events().stream().filter(event -> symbol(event) == 0).count();
    if (dropped > 0) {
      // The names show a slip such as 'Face' beside 'face'.
      List<String> others = schedule.events().stream().filter(event -> symbol(event) == 0)
          .map(event -> event.type() == RunEvents.UNNAMED ? "n/a" : schedule.types().get(event.type())).distinct()
          .toList();
      note.accept("--events left out " + dropped + " of " + schedule.events().size() + " events, of the types "
          + list(others) + ".");
    }
    if (names.size() > 1 && !(schedule.clock().exported() && wanted == null)) {
      note.accept("the types are, in order: " + list(names) + ".");
    }
  }

  /** The symbol of an event; 0 if it is left out. */
  int symbol(RunEvents.Event event) {
    return event.type() == RunEvents.UNNAMED ? 0 : symbols[event.type()];
  }

  List<String> names() {
    return List.copyOf(names);
  }

  private void keepAll() {
    for (RunEvents.Event event : schedule.events()) {
      if (event.type() == RunEvents.UNNAMED) {
        throw event.refusal("the event has no type. Name the types to keep with --events, or give --events all for "
            + "every event that has one. The types are " + list(schedule.types()));
      }
    }
    Map<String, String> seen = new HashMap<>();
    for (String name : schedule.types()) {
      String similar = seen.put(name.toLowerCase(Locale.ROOT).replaceAll("(?<![.\\s])[.\\s]++$", ""), name);
      if (similar != null && !similar.equals(name)) {
        throw schedule.refusal("the types " + Line.quote(similar) + " and " + Line.quote(name) + " may be one. List "
            + "the types with --events, where A+B merges two and A,B keeps them apart");
      }
      names.add(name);
      symbols[names.size() - 1] = names.size();
    }
  }

  private void choose(String wanted) {
    for (String group : parts(wanted, ",")) {
      List<Integer> members = parts(group, "\\+").stream().flatMap(part -> matches(part).stream()).distinct().toList();
      names.add(members.size() == 1 ? schedule.types().get(members.get(0)) : group);
      for (int member : members) {
        if (symbols[member] != 0) {
          throw schedule.refusal("--events names the type " + Line.quote(schedule.types().get(member)) + " twice");
        }
        symbols[member] = names.size();
      }
    }
  }

  /** Splits a list, unless all of it is the name of a type. */
  private List<String> parts(String list, String separator) {
    return schedule.types().contains(list) ? List.of(list)
        : Arrays.stream(list.split(separator, -1)).map(String::strip).toList();
  }

  private List<Integer> matches(String name) {
    Pattern pattern = Pattern.compile(name.equalsIgnoreCase("all") ? ".*"
        : Arrays.stream(name.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")),
        Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
    Predicate<String> fits = schedule.types().contains(name) ? name::equals : pattern.asMatchPredicate();
    List<Integer> found =
        IntStream.range(0, symbols.length).filter(i -> fits.test(schedule.types().get(i))).boxed().toList();
    if (found.isEmpty()) {
      throw schedule.refusal("--events names " + Line.quote(name) + ", but the types are " + list(schedule.types()));
    }
    return found;
  }

  /** The first names of a list, for a message. */
  public static String list(List<String> all) {
    return all.isEmpty() ? "none" : all.stream().limit(MOST_LISTED).map(Line::quote).collect(Collectors.joining(", "))
        + (all.size() > MOST_LISTED ? ", ..." : "");
  }
}
