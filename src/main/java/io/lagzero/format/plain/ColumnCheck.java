package io.lagzero.format.plain;

import io.lagzero.design.Setting;
import io.lagzero.format.text.Cell;
import io.lagzero.format.text.Table;
import java.util.List;

/** Finds the columns of a table that hold names or onsets where symbols should be, and names the settings for them. */
record ColumnCheck(Table table, Alphabet alphabet) {
  /** Checks the one column that the options name. */
  void chosen(int column) {
    List<Cell> cells = table.sample(column);
    String onsets = table.onsetLike();
    if (areNames(cells)) {
      throw table.file().refusal("the column " + table.label(column) + " holds names. If each row is an "
          + "event, name the column of onsets with " + Setting.ONSET_COLUMN + "; if it is a time point, list the "
          + "stimuli with " + Setting.EVENTS);
    } else if (onsets != null && cells.stream().map(Cell::text).allMatch(alphabet::isSymbol)) {
      table.file().note("each row was read as a time point; if " + onsets + " holds onsets, name it with "
          + Setting.ONSET_COLUMN + ".");
    }
  }

  /** Checks all columns from this one on. */
  void from(int first) {
    String onsets = table.onsetLike();
    List<List<Cell>> samples = table.samples();
    for (int column = first; column < samples.size(); column++) {
      List<Cell> cells = samples.get(column);
      if (cells.size() > 1 && (areNames(cells) || (table.label(column).equals(onsets) && areOnsets(cells)))) {
        throw table.file().refusal("its column " + table.label(column) + " holds no symbols. Name the "
            + "column of types or symbols with " + Setting.TYPE_COLUMN + " and, if each row is an event, that of "
            + "onsets with " + Setting.ONSET_COLUMN);
      }
    }
  }

  /** Whether most cells are names. A word with many digits is more likely a sequence with a slip in it. */
  private boolean areNames(List<Cell> cells) {
    return 2 * cells.stream().filter(cell -> alphabet.isName(cell.text()) && !alphabet.isPacked(cell.text())
        && cell.text().chars().filter(Character::isDigit).count() < 3).count() > cells.size();
  }

  /** Whether rising numbers are neither symbols nor packed sequences. */
  private boolean areOnsets(List<Cell> cells) {
    return !alphabet.isSymbol(cells.get(cells.size() - 1).text())
        && cells.stream().noneMatch(cell -> cell.text().length() > 3 && alphabet.isPacked(cell.text()));
  }
}
