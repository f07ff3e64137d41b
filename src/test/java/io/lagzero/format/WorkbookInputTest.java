package io.lagzero.format;

import static io.lagzero.format.Inputs.grid;
import static io.lagzero.format.Inputs.refusal;
import static io.lagzero.format.Inputs.sequences;
import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.cli.FlagNames;
import io.lagzero.design.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(FlagNames.class)
class WorkbookInputTest {
  @TempDir
  Path folder;

  private Path workbook(Consumer<Workbook> content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      content.accept(workbook);
    }
    return new Inputs(folder).write("d.xlsx", bytes.toByteArray());
  }

  /** Adds a sheet of rows between bars and cells between commas. What is a number as Java prints it is stored so. */
  private static Worksheet sheet(Workbook workbook, String name, String text) {
    Worksheet sheet = workbook.newWorksheet(name);
    String[] rows = text.split("\\|");
    for (int row = 0; row < rows.length; row++) {
      String[] cells = rows[row].split(",");
      for (int column = 0; column < cells.length; column++) {
        if (cells[column].matches("(0|[1-9]\\d*)(\\.\\d+)?")) {
          sheet.value(row, column, Double.valueOf(cells[column]));
        } else if (!cells[column].isEmpty()) {
          sheet.value(row, column, cells[column]);
        }
      }
    }
    return sheet;
  }

  private Path table(String text) throws IOException {
    return workbook(workbook -> sheet(workbook, "Sheet1", text));
  }

  /** The file was written by openpyxl: a title, a formula, a name over two lines and an empty second sheet. */
  @Test
  void aWorkbookOfAnotherProgramIsRead() {
    ReadDesign read = Inputs.read(grid("2", 7), 2, List.of(Path.of("src/test/resources/cases/events.xlsx"))).get(0);
    assertThat(read.design()).hasToString("1021002");
    assertThat(read.typeNames()).containsExactly("face; \"old\"", "hütte, neu");
    assertThat(read.notes()).anyMatch(note -> note.contains("formulas without a stored value, such as that in E4"));
  }

  @Test
  void aSheetIsReadAsItsTextWouldBe() throws IOException {
    for (String text : List.of("0,1,1,0", "0|1|1|0", "0110", "My design||,0,1,1,0", "name,sequence|#1,0110")) {
      assertThat(sequences(new ReadOptions(), 1, table(text))).as(text).containsExactly("0110");
    }
    assertThat(sequences(grid("1.125", 3).decimal(ReadOptions.Mark.COMMA), 1, table("onset|0|1.1250000000000002")))
        .containsExactly("110");
  }

  @Test
  void aRefusalNamesTheRowAndTheColumn() throws IOException {
    assertThat(refusal(grid("2", 4), 1, table("trial_type,onset||go,0|go,soon"))).contains("d.xlsx:4:2: the onset");
  }

  @Test
  void whatASpreadsheetMadeOfAValueIsNotTakenForIt() throws IOException {
    assertThat(refusal(new ReadOptions(), 1, table("10111010"))).contains("stored as a number");
    assertThat(sequences(new ReadOptions().n(8), 1, table("10111010"))).containsExactly("10111010");
    Path times = workbook(book -> sheet(book, "a", "onset|0.0000463").style(1, 0).format("mm:ss").set());
    assertThat(refusal(grid("2", 4), 1, times)).contains("d.xlsx:2:1", "#TIME!");
    Path seconds = workbook(book -> sheet(book, "a", "onset|4").style(1, 0).format("[Red]0.0\" s\"").set());
    assertThat(sequences(grid("2", 4), 1, seconds)).containsExactly("0010");
  }

  @Test
  void oneOfSeveralSheetsMustBeNamed() throws IOException {
    Path two = workbook(book -> {
      sheet(book, "Run 1", "0,1,1,0");
      sheet(book, "Run 2", "1,0,1,1");
    });
    assertThat(refusal(new ReadOptions(), 1, two)).contains("--sheet", "'Run 1', 'Run 2'");
    assertThat(sequences(new ReadOptions().sheet("run 2"), 1, two)).containsExactly("1011");
    assertThat(refusal(new ReadOptions().sheet("Run 3"), 1, two)).contains("'Run 3'", "'Run 2'");
    Path hidden = workbook(book -> {
      sheet(book, "new", "0,1,1,0");
      sheet(book, "old", "1,0,1").setVisibilityState(VisibilityState.HIDDEN);
    });
    assertThat(Inputs.read(new ReadOptions(), 1, List.of(hidden)).get(0).notes()).singleElement().asString()
        .contains("hidden sheets, 'old'");
    assertThat(refusal(new ReadOptions(), 1, table(""))).contains("no visible sheet");
  }

  @Test
  void aDamagedWorkbookIsRefusedOrReadRight() throws IOException {
    byte[] whole = Files.readAllBytes(table("0,1,1,0"));
    Inputs inputs = new Inputs(folder);
    assertThat(refusal(new ReadOptions(), 1, inputs.write("cut.xlsx", Arrays.copyOf(whole, whole.length / 2))))
        .contains("damaged or cut short");
    int refused = 0;
    for (int at = 40; at < whole.length; at += 37) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 4;
      try {
        assertThat(sequences(new ReadOptions(), 1, inputs.write(at + ".xlsx", damaged))).containsExactly("0110");
      } catch (BadInputException e) {
        assertThat(e.getMessage()).contains(at + ".xlsx: ").doesNotContain("Exception");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void anotherArchiveIsNamed() throws IOException {
    Path file = folder.resolve("d.ods");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.putNextEntry(new ZipEntry("content.xml"));
    }
    assertThat(refusal(new ReadOptions(), 1, file)).contains("no .xlsx workbook");
  }

  @Test
  void anOnsetThatIsAFormulaWithoutAValueIsCalledSo() throws IOException {
    Path file = workbook(workbook -> sheet(workbook, "Sheet1", "onset,duration|0,2|,2").formula(2, 0, "A2+4"));
    assertThat(refusal(grid("2", 8), 1, file))
        .contains(":3:1: the onset is missing; formulas without a stored value, such as that in A3");
  }
}
