package io.lagzero.result.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.design.BadInputException;
import io.lagzero.result.FamilyMember;
import io.lagzero.result.Invocation;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.theory.Proof;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatOneTest {
  private static final Path FILES = Path.of("src/test/resources/format-1");

  @ParameterizedTest
  @CsvSource({"design,DESIGN", "exhaustive,SEARCH", "random,SEARCH", "scanner,SEARCH", "ms,SEARCH", "phi100,SEARCH",
      "detection,SCORE", "contrast,SCORE", "construct,CONSTRUCT", "families,FAMILIES"})
  void everyVerdictGetsTheProofThatItsWordsName(String name, Invocation.Kind kind) {
    ResultFile file = read(name);
    assertThat(file.format()).isEqualTo(1);
    assertThat(file.madeBy()).isEqualTo(kind);
    assertThat(file.altered()).isEmpty();
    assertThat(file.claims()).isNotEmpty().allSatisfy(claim -> assertThat(claim.verdict().proof()).isEqualTo(
        claim.verdict().restsOnSearch() ? Proof.EXHAUSTIVE_SEARCH : ScoredDesign.asClaimed(claim).verdict().proof()));
  }

  @Test
  void anUnknownReasonGetsNoProof() throws IOException {
    assertThat(edited("construct", "section 2.3", "section 9").verdict().proof()).isEqualTo(Proof.UNSTATED);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {"\"--tr\", \"2000ms\" | 2", "\"--tr\", \"2s\" | 2", "\"--tr=.80\" | 0.8",
      "\"--tr\", \"720 ms\" | 0.72", "\"--tr\", \"1e1\" | 10", "\"--tr\", \"0\" |", "\"--quiet\" |"})
  void theTrComesFromTheCommandHoweverItWasSpelt(String words, BigDecimal tr) throws IOException {
    assertThat(edited("contrast", "\"--tr\", \"2000ms\"", words).legend().tr()).isEqualTo(tr);
  }

  @Test
  void theDefaultTrOfTheScannerModelDoesNotCountAsGiven() throws IOException {
    assertThat(read("detection").claims().get(0).legend().tr()).isNull();
    assertThat(edited("detection", "\"tr\" : 2.0", "\"tr\" : 1.5").legend().tr()).isEqualByComparingTo("1.5");
  }

  @Test
  void theFamilyComesFromTheOriginUnlessThatIsAFile() throws IOException {
    ResultFile.Claim constructed = read("construct").claims().get(0);
    assertThat(constructed.member()).isEqualTo(new FamilyMember("paley", 1, "--decimate 2"));
    assertThat(constructed.verdict().optimalUpToK()).isEqualTo(5);
    assertThat(read("families").claims()).extracting(claim -> claim.member().label())
        .startsWith("m-sequence", "twin-prime", "block", "random", "design", "m-sequence+1");
    assertThat(edited("construct", "\"construct\"", "\"score\"").member()).isNull();
  }

  @Test
  void aCheckpointIsNotTakenForAResult() {
    assertThatThrownBy(() -> read("random-checkpoint")).isInstanceOf(BadInputException.class)
        .hasMessageContaining("lagzero merge");
  }

  private static ResultFile read(String name) {
    return ResultFile.read(FILES.resolve(name + ".json"));
  }

  private static ResultFile.Claim edited(String name, String old, String other) throws IOException {
    String text = Files.readString(FILES.resolve(name + ".json"));
    assertThat(text).contains(old);
    return ResultFile.parse(text.replace(old, other).getBytes(StandardCharsets.UTF_8)).claims().get(0);
  }
}
