package io.lagzero.format.plain;

import io.lagzero.format.text.Cell;
import io.lagzero.format.text.CellSplitter;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.Notation;
import io.lagzero.format.text.Table;
import io.lagzero.format.text.TextFile;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds where the titles at the top of a file end and its values begin. */
record TitleDetector(TextFile file, CellSplitter splitter, Alphabet alphabet) {
  private static final Pattern DATE = Pattern.compile("\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4}(T.*)?|\\d\\d?:\\d\\d:\\d\\d");

  /** The index of the first line that holds a packed sequence, or values and no label; −1 if there is none. */
  int firstValueLine() {
    List<Line> head = file.head();
    for (int i = 0; i < head.size(); i++) {
      if (hasSequence(head.get(i)) || (hasMostlyValues(head.get(i)) && !isLabel(i, head))) {
        return i;
      }
    }
    return -1;
  }

  /** The table whose header stands above the first line of values or, if no line is one, at the top. */
  @Nullable Table tableAbove(int first) {
    Line header = file.head().get(Math.max(0, first - 1));
    boolean names = first > 0 || (first < 0 && present(header).stream().map(Cell::text).allMatch(alphabet::isName));
    // Above decimal commas, "Faces, session 2" is a title, though it has as many commas as a row.
    boolean sentence = Notation.isNamed(header) || (!splitter.commaSeparates() && header.text().contains(", ")
        && !Cell.occurs(header.text(), ';') && !Cell.occurs(header.text(), '\t'));
    return names && !sentence ? Table.under(file, header) : null;
  }

  private boolean hasSequence(Line line) {
    return present(line).stream().flatMap(cell -> Arrays.stream(cell.text().split("[,;]")))
        .anyMatch(text -> text.length() >= 7 && alphabet.isPacked(text) && isValue(text, true));
  }

  /** Whether most cells of a line are values, or all but a row name. */
  private boolean hasMostlyValues(Line line) {
    List<Cell> cells = present(line);
    long values = cells.stream().filter(cell -> isValue(cell.text(), cells.size() <= 2)).count();
    return values > 0 && (cells.size() - values <= 1 || 2 * values > cells.size());
  }

  /** Whether a line is a title with a number, such as "Run 1" or "TR: 2", and the file does not go on in that way. */
  private boolean isLabel(int index, List<Line> head) {
    Line line = head.get(index);
    if (!isPair(line)) {
      return Notation.isNamed(line) && present(line).size() < 3;
    }
    boolean endsInPairs = head.subList(Math.max(0, head.size() - 2), head.size()).stream().allMatch(this::isPair);
    boolean tabular = index + 1 < head.size() && splitter.hasSeparator(line.text());
    List<Cell> next = tabular ? present(head.get(index + 1)) : List.of();
    return !endsInPairs && !(next.size() == 2 && isValue(next.get(1).text(), false));
  }

  private List<Cell> present(Line line) {
    return line.text().contains("[,") ? List.of()
        : splitter.values(line).stream().filter(cell -> !cell.isEmpty()).toList();
  }

  private boolean isPair(Line line) {
    List<Cell> cells = present(line);
    return cells.size() == 2 && !isValue(cells.get(0).text(), false) && isValue(cells.get(1).text(), false);
  }

  /** Whether a cell is meant as a value, even a bad one. A word that is nearly all digits may be a bad sequence. */
  private boolean isValue(String text, boolean maybePacked) {
    if (!Cell.isWord(text)) {
      return !DATE.matcher(text).matches();
    }
    long digits = text.chars().filter(Character::isDigit).count();
    return !alphabet.isName(text)
        || (maybePacked && (4 * digits >= 3L * text.length()
            || (alphabet.isPacked(text) && text.length() > (digits > 0 ? 10 : 20))));
  }
}
