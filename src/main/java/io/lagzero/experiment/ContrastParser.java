package io.lagzero.experiment;

import io.lagzero.criteria.Contrast;
import io.lagzero.design.BadInputException;
import io.lagzero.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads a contrast in the names of types, such as {@code faces=face - (house + tool)/2}. A name may hold spaces,
 * hyphens or any other sign: the longest type that fits is meant, and quotes settle what that leaves open.
 */
public final class ContrastParser {
  private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,3})?");
  private static final Pattern FACTOR = Pattern.compile("(" + NUMBER + ")\\s*+(?:/\\s*+(" + NUMBER + ")\\s*+)?\\*");
  private static final Pattern WEIGHTS = Pattern.compile("[-+\\d./\\s]++,[-+\\d./,\\s]++");
  private static final int LONGEST = 20_000;
  private static final int LONGEST_NAME = 100;
  private static final int DEEPEST = 20;
  private static final int LISTED = 20;

  private final String name;
  private final String text;
  private final List<String> types;
  private int at;

  private ContrastParser(String name, String text, List<String> types) {
    this.name = name;
    this.text = text;
    this.types = types;
  }

  /** Reads {@code NAME=SUM}, a sum alone, or a weight for each type as {@link Contrast#parse} does. */
  public static Contrast parse(String text, List<String> types) {
    int equals = types.contains(text.strip()) ? -1 : text.indexOf('=');
    String sum = text.substring(equals + 1).strip();
    return parse(equals < 0 ? shortened(sum) : text.substring(0, equals).strip(), sum, types);
  }

  /** Reads a sum, and gives it a name. */
  public static Contrast parse(String name, String sum, List<String> types) {
    if (sum.length() > LONGEST) {
      throw new BadInputException("a contrast can have at most " + LONGEST + " characters");
    } else if (WEIGHTS.matcher(sum).matches() && !types.contains(sum)) {
      return new Contrast(name, Contrast.parse("weights=" + sum).weights());
    }
    ContrastParser parser = new ContrastParser(name, sum, types);
    double[] weights = parser.sum(0);
    if (parser.at < sum.length()) {
      throw parser.expected("+ or -");
    }
    // What rounding leaves of 0.1*a + 0.2*a - 0.3*a is no weight.
    return new Contrast(name, Arrays.stream(weights).mapToObj(each -> Math.abs(each) < 1e-14 ? 0 : each).toList());
  }

  private double[] sum(int depth) {
    if (depth > DEEPEST) {
      throw new BadInputException("the contrast '" + name + "' has brackets more than " + DEEPEST + " deep");
    }
    double[] sum = new double[types.size()];
    skipSpace();
    int sign = typeHere() >= 0 ? 0 : sign();
    do {
      Vectors.add(sum, sign < 0 ? -1 : 1, term(depth), sum.length);
      sign = sign();
    } while (sign != 0);
    return sum;
  }

  private int sign() {
    return take('+') ? 1 : take('-') || take('−') ? -1 : 0;
  }

  private double[] term(int depth) {
    skipSpace();
    double factor = 1;
    Matcher leading = FACTOR.matcher(text).region(at, text.length());
    if (leading.lookingAt()) {
      factor = Double.parseDouble(leading.group(1))
          / (leading.group(2) == null ? 1 : Double.parseDouble(leading.group(2)));
      at = leading.end();
    }
    double[] operand = operand(depth);
    for (boolean times = take('*'); times || take('/'); times = take('*')) {
      factor = times ? factor * number() : factor / number();
    }
    if (!Double.isFinite(factor)) {
      throw new BadInputException("the contrast '" + name + "' divides by 0, or has a weight that is too large");
    }
    double[] term = new double[operand.length];
    Vectors.add(term, factor, operand, term.length);
    return term;
  }

  private double[] operand(int depth) {
    skipSpace();
    int type = typeHere();
    if (type >= 0) {
      at += types.get(type).length();
    } else if (take('(')) {
      double[] inner = sum(depth + 1);
      if (!take(')')) {
        throw expected("+, - or a closing bracket");
      }
      return inner;
    } else {
      type = quotedType();
    }
    double[] unit = new double[types.size()];
    unit[type] = 1;
    return unit;
  }

  private int quotedType() {
    int close = at < text.length() && "'\"`".indexOf(text.charAt(at)) >= 0 ? text.indexOf(text.charAt(at), at + 1) : -1;
    int type = close < 0 ? -1 : types.indexOf(text.substring(at + 1, close));
    if (type < 0) {
      throw expected("a type (" + types.stream().limit(LISTED).collect(Collectors.joining("', '", "'", "'"))
          + (types.size() > LISTED ? ", …" : "") + "), or a weight as in 0.5*TYPE,");
    }
    at = close + 1;
    return type;
  }

  /** The longest type that stands here, before an operator or the end; −1 if there is none. */
  private int typeHere() {
    int found = -1;
    for (int type = 0; type < types.size(); type++) {
      String candidate = types.get(type);
      if (text.startsWith(candidate, at) && (found < 0 || candidate.length() > types.get(found).length())) {
        String rest = text.substring(at + candidate.length()).stripLeading();
        found = rest.isEmpty() || "+-−*/)".indexOf(rest.charAt(0)) >= 0 ? type : found;
      }
    }
    return found;
  }

  private double number() {
    skipSpace();
    Matcher number = NUMBER.matcher(text).region(at, text.length());
    if (!number.lookingAt()) {
      throw expected("a number");
    }
    at = number.end();
    return Double.parseDouble(number.group());
  }

  private boolean take(char sign) {
    skipSpace();
    boolean there = at < text.length() && text.charAt(at) == sign;
    at += there ? 1 : 0;
    return there;
  }

  private void skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private BadInputException expected(String what) {
    return new BadInputException("the contrast '" + name + "' needs " + what + " at "
        + (at == text.length() ? "its end" : "'" + shortened(text.substring(at)) + "'"));
  }

  private static String shortened(String text) {
    return text.length() <= LONGEST_NAME ? text : text.substring(0, LONGEST_NAME - 1) + "…";
  }
}
