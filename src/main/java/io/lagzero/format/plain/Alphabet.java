package io.lagzero.format.plain;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import io.lagzero.format.ReadOptions;
import io.lagzero.format.text.Cell;
import io.lagzero.format.text.Decimals;
import io.lagzero.format.text.Line;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The symbols that a file may use, and how people spell them.
 *
 * @param types the highest symbol
 * @param owner what sets that limit, in a message
 * @param signs what +1 and −1 stand for
 */
public record Alphabet(int types, String owner, ReadOptions.Signs signs) {
  /** The value of −1 and of −, before {@link #symbols} gives it its meaning. */
  static final int MINUS = -1;
  /** The value of text that is no symbol. */
  public static final int NONE = -2;
  /** Missing values, and the letters that people type for 0 and 1. Neither is a title or a row name. */
  private static final Pattern NOT_A_NUMBER = Pattern.compile("[OolI]|(?i:na|nan|n/a|inf|infinity|none|null|#.*)");

  /** The value of one letter of the packed form. */
  int value(char letter) {
    if (letter == '+' || letter == '-') {
      return letter == '+' ? 1 : MINUS;
    }
    int value = letter <= '9' ? letter - '0' : letter < 128 ? Character.digit(letter, Limits.MAX_TYPES + 1) : -1;
    return value < 0 || value > types ? NONE : value;
  }

  /** The value of a cell that holds one symbol, such as {@code 1}, {@code -1}, {@code 1.0e+00} or {@code TRUE}. */
  public int value(String cell) {
    if (cell.length() == 1 && cell.charAt(0) < 128) {
      return value(cell.charAt(0));
    } else if (cell.equals("-1")) {
      return MINUS;
    }
    String text = Decimals.ascii(cell);
    if (text.length() == 1) {
      return value(text.charAt(0));
    } else if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return text.length() == 4 ? 1 : 0;
    } else if (text.length() > 1 && text.charAt(0) == '0' && Character.isDigit(text.charAt(1))) {
      return NONE; // 01 is a packed sequence.
    }
    boolean negative = text.startsWith("-");
    int size = Decimals.whole(text.substring(negative ? 1 : 0, text.length() - (text.endsWith("L") ? 1 : 0)),
        negative ? 1 : types);
    return size < 0 ? NONE : negative ? -size : size;
  }

  public boolean isSymbol(String cell) {
    return value(cell) != NONE;
  }

  /** Whether a cell is a name, and neither a symbol nor a missing value. */
  boolean isName(String cell) {
    return Cell.isWord(cell) && !isSymbol(cell) && !NOT_A_NUMBER.matcher(cell).matches();
  }

  /** Whether a cell is several symbols without separators. */
  public boolean isPacked(String cell) {
    return value(cell) == NONE && cell.length() > 1 && badLetter(cell) < 0;
  }

  /** The index of the first letter that is no symbol, or −1. */
  int badLetter(String cell) {
    String text = Decimals.ascii(cell);
    boolean numbered = false;
    for (int i = 0; i < text.length(); i++) {
      numbered |= text.charAt(i) > '0';
      if (value(text.charAt(i)) == NONE) {
        return i;
      }
    }
    // A sign among digits is a slip, as in 0010-111, unless the only digit is the 0 of rests among signs.
    return numbered ? text.replace('+', '-').indexOf('-') : -1;
  }

  /** The values of cells that must hold one symbol each. */
  byte[] read(Line line, List<Cell> cells) {
    byte[] values = new byte[cells.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (byte) value(cells.get(i).text());
      if (values[i] == NONE) {
        throw badSymbol(line, cells.get(i).column(), cells.get(i).text());
      }
    }
    return values;
  }

  BadInputException badSymbol(Line line, int column, String text) {
    String where = " in line " + line.number() + ", column " + line.column(column);
    if (text.isEmpty()) {
      return line.refusal(column, "a value is missing" + where + "; write 0 for rest");
    }
    int type = text.length() == 1 && text.charAt(0) < 128 ? Character.digit(text.charAt(0), 10)
        : Decimals.whole(text, Limits.MAX_TYPES);
    String advice = type > types ? moreTypes(type)
        : text.matches("\\d[.,]\\d+[eE]\\+?\\d+") ? ". If a spreadsheet made a number of the sequence, save it as text"
        : Decimals.parse(text) != null ? ". If these are onsets, name their format with " + Setting.INPUT_FORMAT : "";
    return line.refusal(column, "bad symbol " + Line.quote(text) + where + ": " + describe() + advice);
  }

  /** The symbols, in words for a message. */
  public String describe() {
    return owner + " takes 0 " + (types == 1 ? "and" : "to") + " " + Design.letter(types);
  }

  /** The advice that ends a message about a type beyond the last. */
  public String moreTypes(int type) {
    return ". For more types give " + (type == 2 ? Setting.MODEL + " contrast or " : "") + Setting.TYPES + " Q";
  }

  /** Whether values are signs. */
  public static boolean signed(byte[] values) {
    for (byte value : values) {
      if (value == MINUS) {
        return true;
      }
    }
    return false;
  }

  /** What signs were taken for. */
  public String signsNote() {
    return switch (signs) {
      case PLUS -> "+ was read as the stimulus and - as rest; " + Setting.SIGNS + " says otherwise.";
      case MINUS -> "- was read as the stimulus and + as rest.";
      case TYPES -> "+ was read as type 1, - as type 2 and 0 as rest; " + Setting.SIGNS + " says otherwise.";
    };
  }

  /** The symbols that values stand for. They start on this line. */
  public byte[] symbols(byte[] values, Line line) {
    return symbols(values, line::refusal);
  }

  /** The same, with a function that says where the values stand if they are refused. */
  public byte[] symbols(byte[] values, Function<String, BadInputException> refusal) {
    if (!signed(values) && signs != ReadOptions.Signs.MINUS) {
      return values;
    }
    boolean two = signs == ReadOptions.Signs.TYPES;
    if (two && types < 2) {
      throw refusal.apply(Setting.SIGNS + " types makes two types, but " + owner + " has one: give " + Setting.MODEL
          + " contrast");
    }
    byte[] meaning = two ? new byte[] {2, 0, 1} : signs == ReadOptions.Signs.MINUS ? new byte[] {1, 0, 0}
        : new byte[] {0, 0, 1};
    byte[] symbols = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      if (values[i] > 1 || (!two && values[i] == 0)) {
        throw refusal.apply("the sequence mixes signs with " + values[i] + (values[i] > 1 ? ""
            : "; for two types with rests give " + Setting.MODEL + " contrast, or " + Setting.SIGNS + " types"));
      }
      symbols[i] = meaning[values[i] - MINUS];
    }
    return symbols;
  }
}
