package io.lagzero.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.design.Design;
import io.lagzero.family.Family;
import io.lagzero.family.Recipe;
import io.lagzero.result.ResultFile;
import io.lagzero.testing.Backends;
import io.lagzero.testing.Cli;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FamiliesCommandTest {
  private static final String FIXED = " --only paley,m-sequence,twin-prime,hall,sidelnikov,block,random --count 500";

  private static List<ResultFile.Claim> rows(String options) {
    return ResultFile.parse(Cli.run("families --json " + options).json().toString().getBytes(StandardCharsets.UTF_8))
        .claims();
  }

  private static double phiA(ResultFile.Claim row) {
    return Objects.requireNonNull(row.phi().get("A"));
  }

  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void everyBackEndGivesTheRowsOfTheReference(String backend) {
    assertSameAsReference("-n 65 -k 9", backend);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource(Backends.FAST)
  void everyBackEndGivesTheScannerRowsOfTheReference(String backend) {
    assertSameAsReference("-n 31 -k 4 --rho 0.3 --drift 1 --no-prescan", backend);
  }

  private static void assertSameAsReference(String problem, String backend) {
    Backends.require(backend);
    String options = problem + FIXED + " --backend ";
    assertThat(rows(options + backend)).hasSizeGreaterThan(2).isEqualTo(rows(options + "reference"));
  }

  @Test
  void aRowIsTheBestOverAllDecimationsAndInsertionPoints() {
    Problem problem = Problem.hrf(33, 12);
    double best = Double.POSITIVE_INFINITY;
    for (int step = 1; step < 31; step++) {
      for (int at = 0; at < 31; at++) {
        Design member = new Recipe(Family.M_SEQUENCE, 31, 2, null, step, at).build(Model.HRF);
        best = Math.min(best, Reference.score(problem, member).value());
      }
    }
    assertThat(phiA(rows("-n 33 -k 12 --only m-sequence").get(0))).isEqualTo(best);
  }

  @Test
  void constructRebuildsEachRowFromItsOrigin() {
    List<ResultFile.Claim> rows = rows("-n 30..37,127..130 -k 12 --only paley,m-sequence,twin-prime,hall,sidelnikov");
    assertThat(rows).anyMatch(row -> row.origin().contains("--decimate"))
        .anyMatch(row -> row.origin().contains("--at"));
    for (ResultFile.Claim row : rows) {
      Matcher origin = Pattern.compile("([a-z-]+)(?:\\+(\\d))?(?: \\((.*)\\))?").matcher(row.origin());
      assertThat(origin.matches()).isTrue();
      int zeros = origin.group(2) == null ? 0 : Integer.parseInt(origin.group(2));
      String words = "construct " + origin.group(1) + " -n " + (row.problem().n() - zeros) + " --insert " + zeros + " "
          + Objects.requireNonNullElse(origin.group(3), "");
      assertThat(Cli.run(words).out().strip()).as(words).isEqualTo(row.design().toString());
    }
  }

  @Test
  void tableCsvAndJsonAgree() throws IOException {
    String options = "-n 42..44 -k 4,5 --count 100 --time 5m";
    List<ResultFile.Claim> rows = rows(options);
    List<CSVRecord> records = CSVFormat.DEFAULT.builder().setHeader().get()
        .parse(new StringReader(Cli.run("families --csv " + options).out())).getRecords();
    List<String> table = Cli.run("families " + options).out().lines().skip(2).toList();
    assertThat(records).hasSameSizeAs(rows);
    for (int i = 0; i < rows.size(); i++) {
      ResultFile.Claim row = rows.get(i);
      assertThat(records.get(i).get("sequence").replace(" ", "")).isEqualTo(row.design().toString());
      assertThat(Double.parseDouble(records.get(i).get("value"))).isEqualTo(phiA(row));
      assertThat(Double.valueOf(records.get(i).get("efficiency"))).isEqualTo(row.verdict().efficiency());
      assertThat(table.get(i).split(" +")).startsWith("" + row.problem().n(), "" + row.problem().k(),
          records.get(i).get("family"), TextTable.number(phiA(row)), row.verdict().status().label());
    }
    assertThat(table).anyMatch(line -> line.matches("Proven optimal at K=5: .*block 0 of 3.*design 3 of 3\\."));
  }

  @Test
  void anExhaustiveSearchGivesEveryRowItsTrueEfficiency() {
    ResultFile.Claim paley = rows("-n 19 -k 9 --only paley,design --time 5m").get(0);
    assertThat(paley.verdict().restsOnSearch()).isTrue();
    assertThat(paley.verdict().efficiency()).isCloseTo(0.219892473 / 0.22, Offset.offset(1e-8));
  }

  @Test
  void theScannerModelGetsTheBestRotation() {
    ResultFile.Claim row = rows("-n 31 -k 5 --rho 0.3 --drift 2 --no-prescan --only paley").get(0);
    for (int start = 0; start < 31; start++) {
      assertThat(phiA(row))
          .isLessThanOrEqualTo(Reference.score(row.problem(), Family.PALEY.design(31).rotate(start)).value());
    }
    assertThat(rows("-n 80 -k 4 --types 2 --count 50 --time 50ms")).extracting(each -> each.origin().split(" ", -1)[0])
        .containsExactly("m-sequence", "block", "random", "design");
  }

  @Test
  void everyRowObeysTheConstraints() {
    List<ResultFile.Claim> rows = rows("-n 31 -k 5 --counts 15 --max-run 5" + FIXED);
    assertThat(rows).allMatch(row -> row.problem().constraints().admits(row.design()))
        .anyMatch(row -> row.origin().startsWith("paley complemented"));
  }

  @Test
  void saysWhatWasLeftOut() {
    assertThat(Cli.run("families -n 8..11 -k 9 --only paley").out()).contains("Skipped 2 pairs of N and K.");
    assertThat(Cli.run("families -n 9..11 -k 9 --only paley").out()).contains("Skipped one pair of N and K: K must");
    assertThat(Cli.run("families -n 64 -k 9 --only paley").out()).contains("None of these families");
    assertThat(Cli.run("families -n 30 -k 4 --rho 0.3 --only design --time 20ms").out()).contains("ran out at 1 of 1");
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', value = {"-n 8 -k 9|less than N", "-n 9..8 -k 3|backwards",
      "-n 31 -k 3 --only gold|unknown family", "-n 31 -k 3 --csv --json|not both"})
  void refusesWithTheCause(String options, String cause) {
    Cli run = Cli.run("families " + options);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}
