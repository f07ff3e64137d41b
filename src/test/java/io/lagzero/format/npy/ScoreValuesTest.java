package io.lagzero.format.npy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command {@code score} on .npy files, and with {@code --values}. */
class ScoreValuesTest {
  private static final String SAVED = "src/test/resources/npy/bool.npy";

  @TempDir
  private Path folder;

  @Test
  void aVectorHasTheBytesThatNumPyWrites() throws IOException {
    try (ValueFile file = new ValueFile(folder.resolve("values.npy"))) {
      file.add(new double[] {0.25});
      file.add(new double[] {Double.POSITIVE_INFINITY, 1e-5});
      file.commit();
    }
    assertThat(folder.resolve("values.npy")).hasSameBinaryContentAs(Path.of("src/test/resources/npy/values.npy"));
  }

  @Test
  void valuesFollowTheInputAcrossFilesAndLengths() throws IOException {
    Path text = Files.writeString(folder.resolve("more.txt"), "0010111\n111111111\n0110100\n");
    Path out = folder.resolve("values.csv");
    JsonNode result = Cli.run("score -k 3 --criterion D --max-run 2 --top 2 --json --values", out, text, SAVED, text)
        .json();
    List<Design> designs = Stream.of("0010111", "111111111", "0110100", "00101110011", "11010001000", "01100000001",
        "0010111", "111111111", "0110100").map(Design::parse).toList();
    assertThat(Files.readAllLines(out)).zipSatisfy(designs, (line, design) -> {
      double expected = Reference.score(Problem.hrf(design.length(), 3).withCriterion(Criterion.D), design).value();
      assertThat(Double.valueOf(line.replace("Inf", "Infinity"))).isCloseTo(expected, withinPercentage(1e-7));
    }).contains("Inf");
    assertThat(result.at("/stats/candidates").asInt()).isEqualTo(9);
    assertThat(result.get("designs").findValuesAsText("origin")).containsExactly(SAVED + "[1]", SAVED + "[2]");
  }

  @Test
  void withoutValuesEveryDesignIsListed() {
    assertThat(Cli.run("score -k 3 --json", SAVED).json().get("designs").findValuesAsText("sequence"))
        .containsExactly("00101110011", "11010001000", "01100000001");
  }

  @Test
  void noFileIsLost() throws IOException {
    Path input = Files.copy(Path.of(SAVED), folder.resolve("designs.npy"));
    Path old = Files.writeString(folder.resolve("old.csv"), "kept");
    assertThat(Cli.run("score -k 3 --values", input, input).err()).contains("--values would overwrite its input");
    assertThat(Cli.run("score -k 3 --values", folder.resolve("a.txt"), input).err()).contains(".npy or .csv");
    assertThat(Cli.run("score -k 3 --values", old, input, "src/test/resources/npy/ragged.npy").code()).isEqualTo(2);
    assertThat(input).hasSameBinaryContentAs(Path.of(SAVED));
    assertThat(old).hasContent("kept");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void aFileTenTimesTheHeapStreamsThrough() throws IOException {
    int n = 16_384;
    int rows = 82_000;
    Path input = folder.resolve("designs.npy");
    byte[] row = new byte[n / Byte.SIZE];
    try (OutputStream out = Files.newOutputStream(input)) {
      out.write(Npy.file(Npy.dictionary("|u1", false, rows + ", " + row.length), new byte[0]));
      SplittableRandom random = new SplittableRandom(1);
      for (int i = 0; i < rows; i++) {
        random.nextBytes(row);
        out.write(row);
      }
    }
    assertThat(Files.size(input)).isGreaterThan(10 * (16 << 20));
    Path out = folder.resolve("values.npy");
    JsonNode result = Cli.finish(Cli.process(List.of("-Xmx16m"),
        "score -k 2 --input-format packbits -n 16384 --backend cpu --threads 2 --json --values", out, input)).json();
    assertThat(result.at("/stats/candidates").asInt()).isEqualTo(rows);
    ByteBuffer values = ByteBuffer.wrap(Files.readAllBytes(out)).order(ByteOrder.LITTLE_ENDIAN);
    Design last = Design.of(n, t -> row[t / Byte.SIZE] >> (7 - t % Byte.SIZE) & 1);
    assertThat(values.getDouble(NpyHeader.WRITTEN_LENGTH + (rows - 1) * Double.BYTES))
        .isCloseTo(Reference.score(Problem.hrf(n, 2), last).value(), withinPercentage(1e-7));
  }
}
