package io.lagzero.format.timing;

import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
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
final class TypeChoice {
  private final RunEvents run;
  private final int[] symbols;
  private final List<String> names = new ArrayList<>();

  /** Keeps all types in their order, or those that are wanted. */
  TypeChoice(RunEvents run, @Nullable String wanted, Alphabet alphabet, Consumer<String> note) {
    this.run = run;
    this.symbols = new int[run.types().size()];
    if (wanted == null) {
      keepAll();
    } else {
      choose(wanted);
    }
    checkCount(alphabet);
    noteLeftOut(note);
  }

  /** Says which symbol is which type, unless lagzero wrote them in that order. */
  void noteOrder(@Nullable String wanted, Consumer<String> note) {
    if (names.size() > 1 && !(run.clock().exported() && wanted == null)) {
      note.accept("the types are, in order: " + Line.quote(names) + ".");
    }
  }

  private void checkCount(Alphabet alphabet) {
    int highest = run.events().stream().mapToInt(this::symbol).max().orElse(0);
    if (highest > alphabet.types()) {
      throw run.refusal("it has " + names.size() + " types (" + Line.quote(names) + "), but " + alphabet.owner()
          + " has " + alphabet.types() + ". Give " + (names.size() == 2 ? Setting.MODEL + " contrast, " : "")
          + (names.size() <= Limits.MAX_TYPES ? Setting.TYPES + " " + names.size() + ", " : "")
          + Setting.EVENTS + " NAME to keep one type or " + Setting.EVENTS + " all to merge them"
          + (run.format() == TimingFormat.FSL || run.format() == TimingFormat.AFNI
              ? ". Each file is a type, so give separate designs one at a time" : ""));
    }
  }

  /** The names show a slip such as 'Face' beside 'face'. */
  private void noteLeftOut(Consumer<String> note) {
    List<String> types = run.events().stream().filter(event -> symbol(event) == 0)
        .map(event -> event.type() == RunEvents.UNNAMED ? "n/a" : run.types().get(event.type())).toList();
    if (!types.isEmpty()) {
      note.accept(Setting.EVENTS + " left out " + types.size() + " of " + run.events().size() + " events, of the types "
          + Line.quote(types.stream().distinct().toList()) + ".");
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
    for (RunEvents.Event event : run.events()) {
      if (event.type() == RunEvents.UNNAMED) {
        throw event.refusal("the event has no type. Name the types to keep with " + Setting.EVENTS + ", or give "
            + Setting.EVENTS + " all for every event that has one. The types are " + Line.quote(run.types()));
      }
    }
    Map<String, String> seen = new HashMap<>();
    for (String name : run.types()) {
      String similar = seen.put(name.toLowerCase(Locale.ROOT).replaceAll("(?<![.\\s])[.\\s]++$", ""), name);
      if (similar != null && !similar.equals(name)) {
        throw run.refusal("the types " + Line.quote(similar) + " and " + Line.quote(name) + " may be one. List "
            + "the types with " + Setting.EVENTS + ", where A+B merges two and A,B keeps them apart");
      }
      names.add(name);
      symbols[names.size() - 1] = names.size();
    }
  }

  private void choose(String wanted) {
    for (String group : parts(wanted, ",")) {
      List<Integer> members = parts(group, "\\+").stream().flatMap(part -> matches(part).stream()).distinct().toList();
      names.add(members.size() == 1 ? run.types().get(members.get(0)) : group);
      for (int member : members) {
        if (symbols[member] != 0) {
          throw run.refusal(Setting.EVENTS + " names the type " + Line.quote(run.types().get(member)) + " twice");
        }
        symbols[member] = names.size();
      }
    }
  }

  /** Splits a list, unless all of it is the name of a type. */
  private List<String> parts(String list, String separator) {
    return run.types().contains(list) ? List.of(list)
        : Arrays.stream(list.split(separator, -1)).map(String::strip).toList();
  }

  private List<Integer> matches(String name) {
    Pattern pattern = Pattern.compile(name.equalsIgnoreCase("all") ? ".*"
        : Arrays.stream(name.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")),
        Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
    Predicate<String> fits = run.types().contains(name) ? name::equals : pattern.asMatchPredicate();
    List<Integer> found =
        IntStream.range(0, symbols.length).filter(i -> fits.test(run.types().get(i))).boxed().toList();
    if (found.isEmpty()) {
      throw run.refusal(Setting.EVENTS + " names " + Line.quote(name) + ", but the types are "
          + Line.quote(run.types()));
    }
    return found;
  }
}
