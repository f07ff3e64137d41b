package io.lagzero.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lagzero.result.ResultFile;
import io.lagzero.result.json.Json;
import io.lagzero.testing.Cli;
import io.lagzero.testing.Known;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tangent bound as commands give it, store it and recheck it. */
class CertificateCommandsTest {
  private static final Path FIXTURE = Path.of("src/test/resources/format-2/tangent.json");
  private static final String CERTIFICATE = "/designs/0/optimality/certificate";

  @TempDir
  private Path folder;

  /** Options, the efficiency that must be proven, and a design that a short local search found. */
  static List<String> scans() {
    return Known.lines("scanner-bounded.tsv").stream().skip(1).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 13, 16, 20})
  void aGoodDesignIsProvenGood(int row) throws IOException {
    soIsEveryOther(scans().get(row));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("scans")
  void soIsEveryOther(String scan) throws IOException {
    String[] cells = scan.split("\t");
    Path design = Files.writeString(folder.resolve("design.txt"), cells[2]);
    JsonNode verdict = Cli.run("score --json " + cells[0], design).json().at("/designs/0/optimality");
    assertThat(verdict.get("proof").asText()).isEqualTo("tangent-bound");
    // A bound that passed this design's own value would show as 1.
    assertThat(verdict.get("efficiency").asDouble()).as(cells[0]).isStrictlyBetween(Double.parseDouble(cells[1]), 1.0);
  }

  @Test
  void aFileHoldsItOnceForAllItsDesigns() {
    Path file = folder.resolve("top.json");
    JsonNode result = Cli.run("search random -n 40 -k 4 --types 2 --min-gap 1 --count 20 --top 3 --json --out", file)
        .json();
    assertThat(result.findValues("certificate")).hasSize(1);
    assertThat(ResultFile.read(file).claims()).hasSize(3).allMatch(claim -> claim.verdict().certificate() != null);
    JsonNode scored = Cli.run("score --json", file).json();
    assertThat(scored.findValues("optimality")).isEqualTo(result.findValues("optimality"));
    assertThat(Cli.run("verify", file).code()).isEqualTo(3);
  }

  @Test
  void aStoredCertificateIsRechecked() {
    Cli run = Cli.run("verify", FIXTURE);
    assertThat(run.code()).as(run.err()).isEqualTo(3);
    assertThat(run.out()).contains("verdict (2)", "reason (2)", "a tangent certifies");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/estimation/0", "/estimation/1", "/detection", "/centres", "/multipliers", "/shares"})
  void aChangedCertificateIsRefutedWithoutItsChecksum(String list) throws IOException {
    for (double factor : new double[] {1.01, 0, -1, 1e200}) {
      Cli run = verifyAfter(true, root -> {
        ArrayNode numbers = (ArrayNode) root.at(CERTIFICATE + list);
        numbers.set(0, numbers.get(0).asDouble() * factor);
      });
      assertThat(run.code()).as(run.err()).isEqualTo(1);
      assertThat(run.err()).contains("but what is proven is");
    }
    assertThat(verifyAfter(true, root -> ((ArrayNode) root.at(CERTIFICATE + list)).remove(0)).code()).isEqualTo(1);
  }

  @Test
  void theChecksumSeesAChangeInTheLastDigit() throws IOException {
    Cli run = verifyAfter(false, root -> {
      ArrayNode centres = (ArrayNode) root.at(CERTIFICATE + "/centres");
      centres.set(0, Math.nextUp(centres.get(0).asDouble()));
    });
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("changed after the file was written");
  }

  @Test
  void aCertificateOfWordsIsRefused() throws IOException {
    Cli run = verifyAfter(true, root -> ((ArrayNode) root.at(CERTIFICATE + "/centres")).add("half"));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("design 1", "\"certificate\" must hold lists of numbers");
  }

  @Test
  void aReleasedResultIsRecheckedByTheBoundThatItNames() {
    Cli run = Cli.run("verify", Path.of("src/test/resources/format-1/detection.json"));
    assertThat(run.code()).as(run.err()).isEqualTo(3);
    assertThat(run.out()).contains("the best mix of types").containsPattern("true: .*verdict \\(\\d+\\), reason");
  }

  private Cli verifyAfter(boolean withoutChecksums, Consumer<JsonNode> change) throws IOException {
    JsonNode root = Json.parse(Files.readAllBytes(FIXTURE));
    if (withoutChecksums) {
      root.findParents("checksum").forEach(parent -> ((ObjectNode) parent).remove("checksum"));
    }
    change.accept(root);
    return Cli.run("verify", Files.writeString(folder.resolve("changed.json"), root.toString()));
  }
}
