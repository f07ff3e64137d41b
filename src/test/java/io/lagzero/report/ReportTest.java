package io.lagzero.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.cli.output.DesignSummary;
import io.lagzero.cli.output.Terminal;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Design;
import io.lagzero.family.Family;
import io.lagzero.result.FamilyMember;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.search.random.Sampler;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Pages and summaries of the designs that a library user makes. */
class ReportTest {
  private static final Problem OWN = Problem.hrf(31, 4).withCriterion(new LeastInformation());
  private static final Design BLOCKS = Design.parse("1111111100000000111111110000000");

  /** A criterion of which the library knows nothing, and whose values are negative. */
  private record LeastInformation() implements Criterion {
    @Override
    public String label() {
      return "least";
    }

    @Override
    public double value(Spectrum spectrum) {
      return spectrum.isSingular() ? Double.POSITIVE_INFINITY : -spectrum.eigenvalues()[0];
    }

    @Override
    public Rank rank(Spectrum spectrum) {
      return Rank.of(value(spectrum), 0);
    }
  }

  private static String page(ScoredDesign design) {
    return Report.ofDesign(List.of(design), 0, Report.Context.NONE).html();
  }

  private static String summary(ScoredDesign design) {
    StringWriter text = new StringWriter();
    new DesignSummary(Terminal.of(new PrintWriter(text)), null, null)
        .print(new Result(List.of(design), new Stats("cpu", 1, 0, true), List.of(), null), 1);
    return text.toString().replaceAll("\\s+", " ");
  }

  private static ScoredDesign paley(int n, String origin) {
    return ScoredDesign.assess(Problem.hrf(n, 4), Family.PALEY.design(n), origin);
  }

  /** The names in the summary's table at K=4, each with its number of lengths. */
  private static List<String> series(List<ScoredDesign> designs) {
    String page = Report.ofLengths(designs, Report.Context.NONE).html();
    return Pattern.compile("<tr><td>4</td><td>(.*?)</td><td>(\\d+)</td>").matcher(page).results()
        .map(row -> row.group(1) + ":" + row.group(2)).toList();
  }

  @Test
  void thePageAndTheSummarySayTheSame() {
    ScoredDesign design = paley(31, "");
    assertThat(List.of(page(design), summary(design))).allSatisfy(text -> assertThat(text).contains(
        "31 time points: 16 stimuli (1) and 15 rests (0).",
        "No other sequence of the same length gives a smaller average variance of the estimated response",
        "and the baseline does not drift. The end of the sequence (3 time points) is also shown"));
  }

  @Test
  void nothingIsClaimedUnderAUsersCriterion() {
    ScoredDesign design = ScoredDesign.assess(OWN, Family.PALEY.design(31), "mine");
    assertThat(List.of(page(design), summary(design))).allSatisfy(text -> assertThat(text)
        .contains("No bound on its", "criterion least").doesNotContain("Proven optimal", "--criterion"));
  }

  @Test
  void randomDesignsAreComparedByAUsersCriterion() {
    LongFunction<Design> random = Sampler.of(OWN, 0);
    ScoredDesign middling = ScoredDesign.assess(OWN, random.apply(5000), "");
    long worse = LongStream.range(0, 1000)
        .filter(index -> Reference.score(OWN, random.apply(index)).value() > middling.score().value() + 1e-8).count();
    assertThat(page(middling)).contains("beats " + worse + " of 1,000", "Efficiency by criterion A")
        .doesNotContainPattern("NaN|Infinity");
    assertThat(page(ScoredDesign.assess(OWN, BLOCKS, ""))).contains("worse than most random designs");
    assertThat(page(ScoredDesign.assess(OWN, Family.PALEY.design(31), ""))).doesNotContain("worse than most");
  }

  @Test
  void onlyTheBestOfNegativeValuesIsDrawnAsTheBest() {
    String plot = Report.ofLengths(List.of(ScoredDesign.assess(OWN, BLOCKS, "a"),
        ScoredDesign.assess(OWN, Family.PALEY.design(31), "b")), Report.Context.NONE).plots().get("efficiency-k4.svg");
    List<Double> depths = Pattern.compile("d=\"M[\\d.]+ ([\\d.]+)").matcher(plot).results().skip(3)
        .map(mark -> Double.valueOf(mark.group(1))).toList();
    assertThat(depths).as("the two marks after the legend's three").hasSize(2);
    assertThat(depths.get(0) - depths.get(1)).isGreaterThan(200);
  }

  @Test
  void designsWithoutAFamilyAreGroupedByTheirOrigin() {
    List<ScoredDesign> designs = List.of(paley(19, "pilot 1"), paley(23, "pilot 1"), paley(19, "pilot 2"),
        paley(31, "paley"), paley(19, "any").withMember(new FamilyMember("paley", 0, "")), paley(23, ""));
    assertThat(series(designs)).containsExactly("pilot 1:2", "pilot 2:1", "paley:2", "design:1");
    assertThat(series(Report.asOneSeries(designs))).containsExactly("design:3");
    assertThat(series(IntStream.range(0, 17).mapToObj(line -> paley(19, "line " + line)).toList()))
        .containsExactly("design:1");
  }
}
