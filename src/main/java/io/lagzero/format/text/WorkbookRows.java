package io.lagzero.format.text;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Setting;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook as lines of cells between tabs. Each line has the number of its row. */
public final class WorkbookRows {
  private static final int LAST_ROW = 1 << 20;
  /** Spreadsheets show 15 digits, and those behind them are the noise of binary floating point. */
  private static final MathContext SHOWN = new MathContext(15);
  /** What a number format holds beside its codes: quoted and escaped text, colours and currencies. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[[^\\]]*+\\]");

  private final Source source;
  private final ReadSettings options;
  private final List<String> notes = new ArrayList<>();
  private @Nullable String firstUncomputed;

  private WorkbookRows(Source source, ReadSettings options) {
    this.source = source;
    this.options = options;
  }

  /** The lines of the sheet that the options name, or of the only one that has cells. */
  public static TextFile read(Source source, ReadSettings options) {
    WorkbookRows workbook = new WorkbookRows(source, options);
    byte[] text = workbook.text(source.content()).getBytes(StandardCharsets.UTF_8);
    TextFile file = new TextFile(source.converted(Line.Origin.WORKBOOK, bytes -> new ByteArrayInputStream(text)),
        options);
    if (file.first() == null) {
      throw file.refusal("the sheet holds no values");
    }
    workbook.notes.forEach(file::note);
    if (workbook.firstUncomputed != null) {
      file.noteEmptyCells("formulas without a stored value, such as that in " + workbook.firstUncomputed
          + ", were read as empty cells");
    }
    return file;
  }

  private String text(byte[] content) {
    try {
      List<String> parts = checkedParts(content);
      if (parts.stream().noneMatch(part -> part.matches("(?i)xl/workbook\\d*\\.xml"))) {
        throw source.refusal("it is an archive, but no .xlsx workbook; save the design as .xlsx, as CSV or as text");
      }
      try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(content),
          new ReadingOptions(parts.contains("xl/styles.xml"), true))) {
        return text(choose(workbook.getSheets().toList()));
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // The library reports damage with many kinds of exception, and makes room for any column that a cell claims.
      throw new BadInputException(source.name() + ": the workbook is damaged or cut short; save it again", e);
    }
  }

  private String text(Sheet sheet) throws IOException {
    StringBuilder text = new StringBuilder();
    int lines = 0;
    try (Stream<Row> stream = sheet.openStream()) {
      for (Iterator<Row> rows = stream.iterator(); rows.hasNext(); lines++) {
        Row row = rows.next();
        for (; lines + 1 < Math.min(row.getRowNum(), LAST_ROW); lines++) {
          text.append('\n');
        }
        appendRow(text, row);
      }
    }
    return text.toString();
  }

  /** The names of the parts of an archive. Each is unpacked once, since its stated size and content may be false. */
  private List<String> checkedParts(byte[] content) throws IOException {
    List<String> parts = new ArrayList<>();
    byte[] buffer = new byte[1 << 16];
    long size = 0;
    try (ZipFile zip = ZipFile.builder().setByteArray(content).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        CRC32 checksum = new CRC32();
        try (InputStream part = zip.getInputStream(entry)) {
          for (int count = part.read(buffer); count >= 0; count = part.read(buffer)) {
            checksum.update(buffer, 0, count);
            size += count;
            source.checkSize(size);
          }
        }
        if (checksum.getValue() != entry.getCrc()) {
          throw new IOException("wrong checksum of " + entry.getName());
        }
        parts.add(entry.getName());
      }
    }
    return parts;
  }

  private Sheet choose(List<Sheet> sheets) throws IOException {
    String wanted = options.sheet();
    if (wanted != null) {
      return sheets.stream().filter(sheet -> sheet.getName().equalsIgnoreCase(wanted)).findFirst().orElseThrow(
          () -> source.refusal(Setting.SHEET + " names " + Line.quote(wanted) + ", but the sheets are "
              + list(sheets)));
    }
    List<Sheet> visible = new ArrayList<>();
    List<Sheet> hidden = new ArrayList<>();
    for (Sheet sheet : sheets) {
      try (Stream<Row> rows = sheet.openStream()) {
        if (rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent())) {
          (sheet.getVisibility() == SheetVisibility.VISIBLE ? visible : hidden).add(sheet);
        }
      }
    }
    if (visible.size() != 1) {
      throw source.refusal(visible.isEmpty() ? "no visible sheet holds values"
          : "it has the sheets " + list(visible) + "; name one with " + Setting.SHEET);
    } else if (!hidden.isEmpty()) {
      notes.add("its hidden sheets, " + list(hidden) + ", were not read; " + Setting.SHEET + " names one.");
    }
    return visible.get(0);
  }

  private static String list(List<Sheet> sheets) {
    return Line.quote(sheets.stream().map(Sheet::getName).toList());
  }

  private void appendRow(StringBuilder text, Row row) {
    for (int column = 0; column < row.getCellCount(); column++) {
      text.append(column == 0 ? "" : "\t").append(row.getOptionalCell(column).map(this::spell).orElse(""));
      source.checkSize(text.length());
    }
    text.append('\n');
  }

  private String spell(org.dhatim.fastexcel.reader.Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      // A time is stored as a fraction of a day, which must not pass for seconds.
      return isTime(cell) ? "#TIME!" : Cell.spellNumber(shown(number), options);
    } else if (value == null && cell.getType() == CellType.FORMULA && firstUncomputed == null) {
      firstUncomputed = cell.getAddress().toString();
    }
    return Cell.spell(Objects.toString(value, cell.getType() == CellType.ERROR ? "#VALUE!" : ""));
  }

  private static String shown(BigDecimal number) {
    BigDecimal rounded = number.round(SHOWN).stripTrailingZeros();
    boolean moderate = rounded.scale() < 30 && rounded.precision() - (long) rounded.scale() <= SHOWN.getPrecision();
    return moderate ? rounded.toPlainString() : rounded.toString();
  }

  /** Whether a cell shows a date or a time. The built-in formats 14 to 22 and 45 to 47 do (ECMA-376, 18.8.30). */
  private static boolean isTime(org.dhatim.fastexcel.reader.Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String codes = LITERAL.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), "")).replaceAll("");
    return (id >= 14 && id <= 22) || (id >= 45 && id <= 47) || codes.matches("(?is)(?!standard).*[dhmsy].*");
  }
}
