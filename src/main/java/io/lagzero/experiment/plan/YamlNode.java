package io.lagzero.experiment.plan;

import io.lagzero.design.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * A value of a YAML document, which knows its key and its line for messages. A scalar stays text until a number is
 * asked of it, so {@code no} and {@code 1} can be names. The tree is built from the parser's events, to bound its
 * depth and what aliases make of its size.
 */
final class YamlNode {
  private static final int DEEPEST = 12;
  private static final int MOST_VALUES = 100_000;
  private static final int QUOTED = 60;

  private final String key;
  private final int line;
  private final Event start;
  /** The values of a list or of a mapping. */
  private final List<YamlNode> children;
  private final int size;

  private YamlNode(String key, int line, Event start, List<YamlNode> children) {
    this.key = key;
    this.line = line;
    this.start = start;
    this.children = children;
    size = (int) Math.min(MOST_VALUES + 1, 1 + children.stream().mapToLong(child -> child.size).sum());
    if (size > MOST_VALUES) {
      throw refusal("the file has more than " + MOST_VALUES + " values");
    }
  }

  /** The one document of a text. */
  static YamlNode parse(String text) {
    // JSON may be indented with tabs, and YAML may not.
    String spaced = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
    try {
      Iterator<Event> events =
          new Parse(LoadSettings.builder().setBufferSize(text.length() + 2).build()).parseString(spaced).iterator();
      events.next();
      if (events.next().getEventId() == Event.ID.StreamEnd) {
        throw new BadInputException("the file is empty");
      }
      Event first = events.next();
      YamlNode root = read("the file", lineOf(first), first, events, new HashMap<>(), 0);
      events.next();
      Event next = events.next();
      if (next.getEventId() != Event.ID.StreamEnd) {
        throw new BadInputException("line " + lineOf(next) + ": a second document starts, and a file holds one");
      }
      return root;
    } catch (MarkedYamlEngineException e) {
      throw new BadInputException(e.getProblemMark().map(mark -> "line " + (mark.getLine() + 1) + ": ").orElse("")
          + "this is not YAML: " + e.getProblem(), e);
    } catch (YamlEngineException | NumberFormatException e) {
      throw new BadInputException("this is not YAML: " + e.getMessage(), e);
    }
  }

  private static int lineOf(Event event) {
    return event.getStartMark().map(mark -> mark.getLine() + 1).orElse(0);
  }

  private static YamlNode read(String key, int line, Event start, Iterator<Event> events,
      Map<String, YamlNode> anchors, int depth) {
    if (depth > DEEPEST) {
      throw new BadInputException("line " + line + ": the file is nested more than " + DEEPEST + " deep");
    } else if (start instanceof AliasEvent alias) {
      YamlNode target = Optional.ofNullable(anchors.get(alias.getAlias().getValue()))
          .orElseThrow(() -> new BadInputException("line " + line + ": the alias of " + key + " has no anchor"));
      return new YamlNode(key, line, target.start, target.children);
    }
    List<YamlNode> children = new ArrayList<>();
    Set<String> keys = new HashSet<>();
    while (!(start instanceof ScalarEvent) && events.next() instanceof NodeEvent next) {
      if (start.getEventId() == Event.ID.SequenceStart) {
        children.add(read(key, lineOf(next), next, events, anchors, depth + 1));
      } else if (next instanceof ScalarEvent name && keys.add(name.getValue())) {
        children.add(read(name.getValue(), lineOf(next), events.next(), events, anchors, depth + 1));
      } else {
        throw new BadInputException("line " + lineOf(next) + ": " + (next instanceof ScalarEvent name
            ? "the key " + quoted(name.getValue()) + " comes twice" : "a key must be a name"));
      }
    }
    YamlNode node = new YamlNode(key, line, start, children);
    ((NodeEvent) start).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), node));
    return node;
  }

  String key() {
    return key;
  }

  boolean isList() {
    return start.getEventId() == Event.ID.SequenceStart;
  }

  boolean isMapping() {
    return start.getEventId() == Event.ID.MappingStart;
  }

  List<YamlNode> items() {
    if (!isList()) {
      throw refusal(key + " must be a list");
    }
    return children;
  }

  List<YamlNode> entries() {
    if (!isMapping()) {
      throw refusal(key + " must hold keys with values, as in 'key: value'");
    }
    return children;
  }

  /** This mapping, which is refused if it has a key beside these. */
  YamlNode only(String... known) {
    entries().forEach(entry -> entry.checkAmong("key", entry.key, List.of(known)));
    return this;
  }

  Optional<YamlNode> find(String name) {
    return entries().stream().filter(entry -> entry.key.equals(name)).findFirst();
  }

  YamlNode get(String name) {
    return find(name).orElseThrow(() -> refusal(key + " needs the key '" + name + "'"));
  }

  /** Refuses a mapping that has both keys. */
  void notBoth(String one, String other) {
    if (find(one).isPresent() && find(other).isPresent()) {
      throw get(other).refusal("give " + one + " or " + other + ", and not both");
    }
  }

  String text() {
    if (start instanceof ScalarEvent scalar) {
      return scalar.getValue();
    }
    throw refusal(key + " must be one value");
  }

  /** The text, which must be one of these. */
  String choice(String... known) {
    checkAmong(key, text(), List.of(known));
    return text();
  }

  double number() {
    if (!text().matches("[-+]?(\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})([eE][-+]?\\d{1,2})?")) {
      throw refusal(key + " must be a number, such as 2 or 0.5, and not " + quoted(text()));
    }
    return Double.parseDouble(text()) + 0.0;
  }

  int integer(int least, int most) {
    double value = number();
    if (value != Math.rint(value) || value < least || value > most) {
      throw refusal(key + " must be a whole number from " + least + " to " + most + ", and not " + quoted(text()));
    }
    return (int) value;
  }

  /** Makes something of this value. A refusal that names no line gets this one. */
  <T> T as(Function<YamlNode, T> reader) {
    try {
      return reader.apply(this);
    } catch (BadInputException e) {
      throw e.getCause() instanceof Located ? e : refusal(String.valueOf(e.getMessage()));
    }
  }

  BadInputException refusal(String cause) {
    return new BadInputException("line " + line + ": " + cause, new Located());
  }

  /** Marks a refusal that has its line. */
  private static final class Located extends Exception {
    private static final long serialVersionUID = 1;
  }

  private void checkAmong(String what, String word, List<String> known) {
    if (!known.contains(word)) {
      String nearest = Collections.min(known, Comparator.comparingInt(each -> distance(word, each)));
      throw refusal("unknown " + what + " " + quoted(word) + ". The nearest is '" + nearest + "', of "
          + String.join(", ", known));
    }
  }

  /** Levenshtein's distance, of the start of a word. */
  private static int distance(String word, String known) {
    int[] row = IntStream.rangeClosed(0, known.length()).toArray();
    for (int i = 0; i < Math.min(QUOTED, word.length()); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (Character.toLowerCase(word.charAt(i)) == known.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[known.length()];
  }

  private static String quoted(String text) {
    return "'" + (text.length() > QUOTED ? text.substring(0, QUOTED) + "…" : text) + "'";
  }
}
