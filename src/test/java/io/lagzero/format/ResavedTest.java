package io.lagzero.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Copies of each text format as editors and spreadsheets save them. */
class ResavedTest {
  private static final Design DESIGN = Design.parse("10201102002210120021");

  @TempDir
  Path folder;

  private static Map<String, UnaryOperator<String>> edits() {
    Map<String, UnaryOperator<String>> edits = new LinkedHashMap<>();
    edits.put("unchanged", text -> text);
    edits.put("CRLF", text -> text.replace("\n", "\r\n"));
    edits.put("CR", text -> text.replace('\n', '\r'));
    edits.put("no final break", String::stripTrailing);
    edits.put("upper case", text -> text.toUpperCase(Locale.ROOT));
    edits.put("blank lines", text -> "\n" + text.replace("\n", "\n\n"));
    edits.put("trailing spaces", text -> text.replace("\n", "  \n"));
    edits.put("title", text -> "Faces, session 2\n\n" + text);
    edits.put("comment", text -> "# checked\n" + text + "# end\n");
    for (String separator : List.of(",", ";", "\t", " ", "\u00a0", ", ")) {
      edits.put("separator '" + separator + "'", text -> cells(text, separator, cell -> cell));
    }
    for (String separator : List.of(",", ";", "\t")) {
      edits.put("quotes and " + separator, text -> cells(text, separator, cell -> '"' + cell + '"'));
      edits.put("empty rows and " + separator, text -> "Timing" + separator.repeat(2) + "\n"
          + cells(text, separator, cell -> cell).replace("\n", separator + "\n" + separator.repeat(3) + "\n"));
    }
    for (String separator : List.of(";", "\t", " ")) {
      edits.put("decimal commas and '" + separator + "'",
          text -> cells(text, separator, cell -> cell.replace('.', ',')));
    }
    edits.put("quoted decimal commas", text -> cells(text, ",", cell -> '"' + cell.replace('.', ',') + '"'));
    edits.put("exponents", text -> cells(text, "\t",
        cell -> cell.matches("[-\\d.]+") ? String.format(Locale.ROOT, "%.6E", Double.valueOf(cell)) : cell));
    return edits;
  }

  private static String cells(String text, String separator, UnaryOperator<String> edit) {
    return text.lines().map(line -> Arrays.stream(line.strip().split("[\\s,]+")).map(edit)
        .collect(Collectors.joining(separator, "", "\n"))).collect(Collectors.joining());
  }

  @ParameterizedTest
  @EnumSource(names = "SPM", mode = EnumSource.Mode.EXCLUDE)
  void everyEditGivesTheSameDesign(TimingFormat format) {
    SoftAssertions softly = new SoftAssertions();
    edits().forEach((name, edit) -> softly.assertThat(
        resaved(format, text -> edit.apply(text).getBytes(StandardCharsets.UTF_8))).as(name)
        .isEqualTo(DESIGN.toString()));
    softly.assertAll();
  }

  @ParameterizedTest
  @EnumSource(names = "SPM", mode = EnumSource.Mode.EXCLUDE)
  void everyEncodingGivesTheSameDesign(TimingFormat format) {
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      assertThat(resaved(format, text -> ("\ufeff" + text).getBytes(Charset.forName(encoding)))).as(encoding)
          .isEqualTo(DESIGN.toString());
    }
    for (String encoding : List.of("UTF-16LE", "UTF-16BE", "windows-1252")) {
      assertThat(resaved(format, text -> text.getBytes(Charset.forName(encoding)))).as(encoding)
          .isEqualTo(DESIGN.toString());
    }
  }

  /** The design of an export whose tables were saved again, or the message that refuses it. */
  private String resaved(TimingFormat format, Function<String, byte[]> save) {
    List<Path> files = new Inputs(folder).export(format, List.of("a_hé", "b_face"), DESIGN);
    try {
      for (Path file : files) {
        if (!file.toString().endsWith(".json")) {
          Files.write(file, save.apply(Files.readString(file)));
        }
      }
      return String.join(" ",
          Inputs.sequences(RoundTripTest.options(format, "2.5", DESIGN.length()), 2, files.toArray(Path[]::new)));
    } catch (IOException | BadInputException e) {
      return e.toString();
    }
  }
}
