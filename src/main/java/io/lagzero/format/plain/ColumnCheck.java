package io.lagzero.format.plain;

import io.lagzero.format.text.Cell;
import io.lagzero.format.text.Line;
import io.lagzero.format.text.Table;
import java.util.List;

/** Finds the columns of a table that hold names or onsets where symbols should be, and names the options for them. */
record ColumnCheck(DataLines sheet, Table table, Alphabet alphabet) {
  /** Checks the one column that the options name. */
  void chosen(int column) {
    List<Cell> cells = table.sample(column);
    String onsets = table.onsetLike();
    if (areNames(cells)) {
      throw table.file().refusal("the column " + Line.quote(table.name(column)) + " holds names. If each row is an "
          + "event, name the column of onsets with --onset-column; if it is a time point, list the stimuli with "
          + "--events");
    } else if (onsets != null && cells.stream().allMatch(this::isSymbol)) {
      table.file().note("each row was read as a time point; if " + Line.quote(onsets) + " holds onsets, name it with "
          + "--onset-column.");
    }
  }

  /** Checks all columns from this one on. */
  void from(int first) {
    String onsets = table.onsetLike();
    for (int column = first; column < Math.min(table.width(), Table.COLUMNS_LOOKED_AT); column++) {
      List<Cell> cells = table.sample(column);
      if (cells.size() > 1 && (areNames(cells) || (table.name(column).equals(onsets) && areOnsets(cells)))) {
        throw table.file().refusal("its column " + Line.quote(table.name(column)) + " holds no symbols. Name the "
            + "column of types or symbols with --type-column and, if each row is an event, that of onsets with "
            + "--onset-column");
      }
    }
  }

  /** Whether most cells are names. A word with many digits is more likely a sequence with a slip in it. */
  private boolean areNames(List<Cell> cells) {
    return 2 * cells.stream().filter(cell -> sheet.isName(cell) && !alphabet.isPacked(cell.text())
        && cell.text().chars().filter(Character::isDigit).count() < 3).count() > cells.size();
  }

  /** Whether rising numbers are neither symbols nor packed sequences. */
  private boolean areOnsets(List<Cell> cells) {
    return !isSymbol(cells.get(cells.size() - 1))
        && cells.stream().noneMatch(cell -> cell.text().length() > 3 && alphabet.isPacked(cell.text()));
  }

  private boolean isSymbol(Cell cell) {
    return alphabet.value(cell.text()) != Alphabet.NONE;
  }
}
