package io.lagzero.format.text;

/** Keeps the names that users give to types from being taken for formulas, code or paths. */
public final class SafeText {
  /** A spreadsheet evaluates a cell that starts with one of the first four, and PsychoPy one in brackets. */
  private static final String ACTIVE = "=+-@[('";
  private static final int LONGEST_IN_FILE_NAME = 40;

  private SafeText() {}

  /** A name as a cell of a table: behind an apostrophe, if it would be evaluated. */
  public static String toCell(String name) {
    return ACTIVE.indexOf(name.charAt(0)) >= 0 ? "'" + name : name;
  }

  /** A name as a cell of a workbook, which is marked as text, so that only PsychoPy would evaluate it. */
  public static String toWorkbookCell(String name) {
    return ACTIVE.indexOf(name.charAt(0)) >= ACTIVE.indexOf('[') ? "'" + name : name;
  }

  /** The inverse of {@link #toCell} and {@link #toWorkbookCell}. */
  public static String fromCell(String cell) {
    return cell.length() > 1 && cell.charAt(0) == '\'' && ACTIVE.indexOf(cell.charAt(1)) >= 0 ? cell.substring(1)
        : cell;
  }

  /** A name as a part of a file name: ASCII letters, digits and hyphens, which every system and shell leaves alone. */
  public static String toFileName(String name) {
    String safe = name.replaceAll("[^A-Za-z0-9-]+", "_").replaceAll("^_|_$", "");
    return safe.isEmpty() ? "type" : safe.substring(0, Math.min(safe.length(), LONGEST_IN_FILE_NAME));
  }

  /** A name as one word of a line whose fields are not quoted. */
  public static String toWord(String name) {
    return toCell(name).replaceAll("[\\s\\p{Z},;\"]|^[#%/]", "_");
  }
}
