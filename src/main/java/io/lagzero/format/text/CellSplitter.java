package io.lagzero.format.text;

import io.lagzero.format.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Cuts lines into cells where no header settles the separator. */
public record CellSplitter(boolean commaSeparates) {
  private static final String NUMBER = "[+-]?+\\d++(?:[.,]\\d*+)?+(?:[eE][+-]?\\d++)?+(?<!,)";
  private static final Pattern SPACED = Pattern.compile("\\s*+(?:" + NUMBER + "|\\*) ++(?:" + NUMBER + "|\\*)(\\s|$)");
  private static final Pattern WHOLE_WITH_COMMA = Pattern.compile("\\s*+[+-]?\\d,0++([eE][+-]?0++)?\\s*+");
  private static final Pattern SEMICOLONS = Pattern.compile("[^\\[(;]*+;\\D*+\\d");

  public static CellSplitter of(TextFile file) {
    ReadOptions.Mark mark = file.options().decimal();
    return new CellSplitter(mark == null ? !showsDecimalCommas(file.head()) : mark == ReadOptions.Mark.POINT);
  }

  /** The cells of a line without the notation of a programming language. */
  public List<Cell> values(Line line) {
    return Notation.isColumnsHeading(line) ? List.of() : split(Notation.bare(line));
  }

  /** The cells of a line that are not empty. */
  public List<Cell> filled(Line line) {
    return split(Notation.withoutComment(line)).stream().filter(cell -> !cell.isEmpty()).toList();
  }

  private List<Cell> split(Line line) {
    String text = line.text();
    if (Cell.occurs(text, '\t') && (Cell.occurs(text.strip(), '\t') || !hasSeparator(text))) {
      // Decimals are often aligned with both spaces and tabs, while a name keeps its spaces.
      List<Cell> cells = new ArrayList<>();
      for (Cell cell : Cell.split(line, '\t')) {
        if (cell.quoted() || Cell.isWord(cell.text()) || !cell.text().contains(" ")) {
          cells.add(cell);
        } else {
          Cell.split(line.withText(cell.text()), Cell.SPACE).forEach(
              part -> cells.add(new Cell(part.text(), cell.column() + part.column() - 1, part.quoted())));
          Cell.checkCount(line, cells);
        }
      }
      return cells;
    }
    return Cell.split(line, SPACED.matcher(text).lookingAt() || !hasSeparator(text) ? Cell.SPACE
        : Cell.occurs(text, ';') ? ';' : ',');
  }

  public boolean hasSeparator(String text) {
    return Cell.occurs(text, ';') || (commaSeparates && Cell.occurs(text, ','));
  }

  /** Commas are decimal marks where something else separates numbers, or in one column such as 1,0 and 0,0. */
  private static boolean showsDecimalCommas(List<Line> head) {
    int whole = 0;
    int others = 0;
    for (Line line : head) {
      String text = Notation.withoutComment(line).text().strip();
      if (text.isEmpty() || Cell.isWord(text.replace("\"", ""))) {
        continue;
      } else if (Cell.occurs(text, ',')
          && (SPACED.matcher(text).lookingAt() || Cell.occurs(text, '\t') || SEMICOLONS.matcher(text).lookingAt())) {
        return true;
      }
      boolean single = WHOLE_WITH_COMMA.matcher(text).matches();
      whole += single ? 1 : 0;
      others += single ? 0 : 1;
      if (others > 100) {
        break;
      }
    }
    return whole > 2 && others == 0;
  }
}
