package io.lagzero.format;

import static io.lagzero.format.Inputs.refusal;
import static io.lagzero.format.Inputs.sequences;
import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.cli.FlagNames;
import io.lagzero.design.Limits;
import io.lagzero.testing.Known;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(FlagNames.class)
class PlainInputTest {
  private static final String FIRST = "0010111";
  private static final String SECOND = "1001011";

  @TempDir
  Path folder;

  private Path write(String text) {
    return new Inputs(folder).write("d.txt", text);
  }

  @ParameterizedTest
  @ValueSource(strings = {
      "0010111", "0 0 1 0 1 1 1|", "0,0,1,0,1,1,1", "0, 0, 1, 0, 1, 1, 1,", "0;0;1;0;1;1;1", "0\t0\t1\t0\t1\t1\t1",
      "0|0|1|0|1|1|1", "-1 -1 1 -1 1 1 1", "-1,-1,+1,-1,+1,+1,+1", "--+-+++", "− − + − + + +", "−1|−1|1|−1|1|1|1",
      "0.0 0.0 1.0 0.0 1.0 1.0 1.0", "0,0;0,0;1,0;0,0;1,0;1,0;1,0", "0,0|0,0|1,0|0,0|1,0|1,0|1,0", "００１０１１１",
      "   0.0000e+00   0.0000e+00   1.0000e+00   0.0000e+00   1.0000e+00   1.0000e+00   1.0000e+00",
      "FALSE FALSE TRUE FALSE TRUE TRUE TRUE", "\"0010111\"", "=\"0010111\"", "sequence|'0010111",
      "# a comment||% another|0010111  # the best||", "Study 12, made 2024-03-01||0010111", "Run 1|0 0 1 0 1 1 1",
      "sep=;|0;0;1;0;1;1;1", "x = [0 0 1 0 1 1 1];", "x <- c(0, 0, 1, 0, 1, 1, 1)", "[0; 0; 1; 0; 1; 1; 1]",
      "array([0., 0., 1., 0., 1., 1., 1.])", "[1] 0 0 1 0|[5] 1 1 1", "[0 0 1 0| 1 1 1]",
      "x =||  Columns 1 through 4||  0  0  1  0||  Columns 5 through 7||  1  1  1",
      "\"\",\"x\"|\"1\",0|\"2\",0|\"3\",1|\"4\",0|\"5\",1|\"6\",1|\"7\",1",
      "\"x\"|\"1\" 0|\"2\" 0|\"3\" 1|\"4\" 0|\"5\" 1|\"6\" 1|\"7\" 1",
      "\"\",\"V1\",\"V2\",\"V3\",\"V4\",\"V5\",\"V6\",\"V7\"|\"1\",0,0,1,0,1,1,1",
      ",0|0,0|1,0|2,1|3,0|4,1|5,1|6,1", ",0,1,2,3,4,5,6|0,0,0,1,0,1,1,1", "0,1,2,3,4,5,6|0,0,1,0,1,1,1",
      "time,stimulus|0,0|2,0|4,1|6,0|8,1|10,1|12,1", "subject,t1,t2,t3,t4,t5,t6,t7|1,0,0,1,0,1,1,1",
      "t1,t2,t3,t4,t5,t6,t7|0,0,1,0,1,1,1", "run 1,0,0,1,0,1,1,1", ",,,|,0,0,1,0,1,1,1,,|,,,"})
  void oneDesignAsPeopleHaveIt(String text) {
    assertThat(sequences(new ReadOptions(), 1, write(text))).containsExactly(FIRST);
  }

  @ParameterizedTest
  @ValueSource(strings = {
      "0010111||1001011", "0010111\r1001011\r", "0010111\r|1001011\r|", "My designs||seq|0010111|1001011",
      "name,sequence|a,0010111|b,1001011", "id;seq;score|1;0010111;0,53|2;1001011;0,55", "1,0010111|2,1001011",
      "first 0 0 1 0 1 1 1|second 1 0 0 1 0 1 1", "0010111|+--+-++", "[[0 0 1 0 1 1 1]| [1 0 0 1 0 1 1]]",
      "\"V1\" \"V2\" \"V3\" \"V4\" \"V5\" \"V6\" \"V7\"|\"1\" 0 0 1 0 1 1 1|\"2\" 1 0 0 1 0 1 1",
      "     [,1] [,2] [,3] [,4] [,5] [,6] [,7]|[1,] 0 0 1 0 1 1 1|[2,] 1 0 0 1 0 1 1"})
  void twoDesignsAsPeopleHaveThem(String text) {
    assertThat(sequences(new ReadOptions(), 1, write(text))).containsExactly(FIRST, SECOND);
  }

  @ParameterizedTest
  @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
      0010111|00101x1                      => d.txt:2:6: bad symbol 'x'
      x010111|0010111                      => d.txt:1:1: bad symbol 'x'
      00101110|# note||00101210            => d.txt:4:6: bad symbol '2'
      00101110|0 1 1 7 0                   => d.txt:2:7: bad symbol '7'
      0012111                              => --model contrast
      0010-111                             => d.txt:1:5: bad symbol '-'
      0 0 1 0.5 1 1 1                      => d.txt:1:7: bad symbol '0.5'
      0,0,1,,1,1,1                         => d.txt:1:7: a value is missing
      a,b,c,d,e|0,0,1,1,                   => a value is missing
      O 0 1 0 1 1 1                        => d.txt:1:1: bad symbol 'O'
      l|0|1|0|1                            => d.txt:1:1: bad symbol 'l'
      NA|0|1|0|1                           => d.txt:1:1: bad symbol 'NA'
      0|1|#N/A|0|1                         => d.txt:3:1: bad symbol '#N/A'
      0010111 first                        => d.txt:1:9: bad symbol 'first'
      1.01E+20                             => save it as text
      t,s|about 0,0|2,1|4,1|6,0            => --type-column
      0010 111                             => --layout rows
      0,1|0,0|1,0|0,1|1,1                  => --layout columns
      1 -1 0 1 -1                          => --signs types
      [[0 0 1],[1 0 0]]                    => a line of its own
      `# only a comment`                   => holds no design
      """)
  void aRefusalNamesThePlaceOrTheOption(String text, String message) {
    assertThat(refusal(new ReadOptions(), 1, write(text))).contains(message);
  }

  @Test
  void optionsSettleWhatIsAmbiguous() {
    Path table = write("a,b|0,1|0,0|1,0|0,1|1,0|1,1|1,1");
    assertThat(sequences(new ReadOptions().layout(ReadOptions.Layout.COLUMNS), 1, table))
        .containsExactly(FIRST, SECOND);
    assertThat(sequences(new ReadOptions().n(7), 1, table)).containsExactly(FIRST, SECOND);
    assertThat(sequences(new ReadOptions().typeColumn("B"), 1, table)).containsExactly(SECOND);
    assertThat(refusal(new ReadOptions().typeColumn("c"), 1, table)).contains("'c'");
    assertThat(sequences(new ReadOptions().layout(ReadOptions.Layout.WRAPPED), 1, write("00 10|111")))
        .containsExactly(FIRST);
    assertThat(sequences(new ReadOptions().signs(ReadOptions.Signs.MINUS), 1, write("++-+---"))).containsExactly(FIRST);
    assertThat(sequences(new ReadOptions(), 2, write("1 -1 0 1"))).containsExactly("1201");
    assertThat(sequences(new ReadOptions(), 12, write("0a1C|0 10 1 12"))).containsExactly("0a1c", "0a1c");
    assertThat(sequences(new ReadOptions().typeColumn("shown"), 1, write("file,shown,rt|a,1,.5|-,0,NA|b,1,.7")))
        .containsExactly("101");
    Path numbered = write("0|0|0|1|0|1|1|1");
    assertThat(refusal(new ReadOptions().n(7), 1, numbered)).contains("--skip 1");
    assertThat(sequences(new ReadOptions().n(7).skip(1), 1, numbered)).containsExactly(FIRST);
  }

  @ParameterizedTest
  @CsvSource(delimiterString = "=>", textBlock = """
      stimulus|0|1|1 => below line 1
      a,0,1,1        => row names
      ,0,1,1,0       => empty cells
      0,1,1,0,       => empty cells
      0|1||1         => blank lines
      +-+            => + was read as the stimulus
      """)
  void whatIsPassedOverOrAssumedIsNoted(String text, String note) {
    assertThat(Inputs.read(new ReadOptions(), 1, List.of(write(text))).get(0).notes()).singleElement().asString()
        .contains(note);
  }

  /** Behind a packed first line the rows are read from their bytes, and they cross the buffer's end many times. */
  @Test
  void aStreamOfRowsInEveryNotationKeepsEachDesignAndItsLine() {
    String[][] notations = {{"0", "1", ""}, {"-", "+", ""}, {"0", "1", " "}, {"-1", "1", ","}, {"-1", "+1", "\t"},
        {"0.0", "1.0", ";"}, {"0.", "1.", ", "}, {"-1.0000e+00", "1.0000e+00", "   "}, {"0e0", "10e-1", " "}};
    SplittableRandom random = new SplittableRandom(1);
    List<String> designs = new ArrayList<>(List.of("00101110"));
    StringBuilder text = new StringBuilder("00101110\n");
    for (int i = 0; i < 4000; i++) {
      String[] notation = notations[random.nextInt(notations.length)];
      String design = Known.random(random, i % 1000 == 0 ? Limits.MAX_N : 3 + random.nextInt(130), 1).toString();
      designs.add(design);
      text.append(design.chars().mapToObj(digit -> notation[digit - '0']).collect(Collectors.joining(notation[2])))
          .append(List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
    }
    Path file = write(text.toString().strip());
    List<ReadDesign> read = Inputs.read(new ReadOptions(), 1, List.of(file));
    assertThat(read).map(each -> each.design().toString()).isEqualTo(designs);
    assertThat(read.get(4000).origin()).isEqualTo(file + ":4001");
  }

  @Test
  void rowsBehindAHeaderAreStreamedToo() {
    Path file = write("sequence|" + "0,1,1,0,1|".repeat(60_000) + "0,1,2,0,1|");
    assertThat(refusal(new ReadOptions(), 1, file)).contains("d.txt:60002:5: bad symbol '2'");
  }

  @Test
  void theLongestDesignIsReadAndOneMorePointIsRefused() {
    for (String separator : List.of("", " ", "|")) {
      String longest = ("1" + separator + "0" + separator).repeat(Limits.MAX_N / 2);
      assertThat(sequences(new ReadOptions(), 1, write(longest))).containsExactly("10".repeat(Limits.MAX_N / 2));
      assertThat(refusal(new ReadOptions(), 1, write(longest + "1"))).contains("16384");
    }
  }

  @Test
  void whatIsNoTextIsNamed() throws IOException {
    Inputs inputs = new Inputs(folder);
    assertThat(refusal(new ReadOptions(), 1, inputs.write("d.xlsx", "PK\u0003\u0004"))).contains("workbook");
    assertThat(refusal(new ReadOptions(), 1, inputs.write("d.bin", new byte[64]))).contains("not a text file");
    assertThat(refusal(new ReadOptions(), 1, folder)).contains("folder");
    assertThat(refusal(new ReadOptions(), 1, folder.resolve("absent"))).contains("no such file");
    Path zipped = folder.resolve("d.txt.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
      out.write(FIRST.getBytes(StandardCharsets.UTF_8));
    }
    assertThat(sequences(new ReadOptions(), 1, zipped)).containsExactly(FIRST);
    assertThat(refusal(new ReadOptions(), 1, inputs.write("cut.gz", Arrays.copyOf(Files.readAllBytes(zipped), 14))))
        .contains("cannot be read");
  }
}
