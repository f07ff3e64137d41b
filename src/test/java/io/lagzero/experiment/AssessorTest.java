package io.lagzero.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lagzero.Lagzero;
import io.lagzero.criteria.Drift;
import io.lagzero.criteria.Noise;
import io.lagzero.numeric.SplitMix64;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssessorTest {
  private static Experiment experiment(Stream<Event> events, String... contrasts) {
    List<String> types = List.of("a", "b");
    return new Experiment(2, types, List.of(new Run(200, events.toList())), Analysis.DEFAULT,
        Stream.of(contrasts).map(text -> ContrastParser.parse(text, types)).toList());
  }

  private static Assessment assess(Stream<Event> events, String... contrasts) {
    return Lagzero.assess(experiment(events, contrasts), new AssessSettings(2, 0.001, 30, 1));
  }

  private static Stream<Event> every(double seconds, double duration, IntFunction<String> type) {
    return IntStream.range(0, (int) (380 / seconds)).mapToObj(i -> new Event(i * seconds, duration, type.apply(i)));
  }

  /** The values are from SciPy's noncentral t distribution. */
  @ParameterizedTest
  @CsvSource({"5,0.05,3.51390273", "30,0.001,4.54465097", "180,0.001,4.19532511", "90000,1e-7,6.16883133"})
  void theDetectableEffectHasAPowerOfFourFifths(int freedom, double alpha, double shift) {
    assertThat(Power.detectableShift(freedom, alpha)).isCloseTo(shift, within(1e-6));
  }

  @Test
  void theFiguresOfAContrastFollowTheirDefinitions() {
    Experiment slow = experiment(every(5, 1, i -> i / 16 % 2 == 0 ? "a" : "b"), "a - b");
    Assessment found = Lagzero.assess(slow, new AssessSettings(2, 0.001, 0, 1));
    Assessment.Estimate estimate = found.estimates().get(0);
    double unfiltered = Lagzero.assess(slow.withAnalysis(new Analysis(Basis.SPM, new Noise(0.3), Drift.INTERCEPT, 0)),
        found.settings()).phi().a();
    Stream<Event> coded = slow.runs().get(0).events().stream()
        .map(event -> new Event(event.onset(), 1, "a", event.type().equals("a") ? 0.5 : -0.5));
    double alone = Lagzero.assess(experiment(coded, "a")
        .withAnalysis(new Analysis(Basis.SPM, new Noise(0.3), Drift.INTERCEPT, 0)), found.settings()).phi().a();
    assertThat(found.degreesOfFreedom()).isEqualTo(200 - 7 - 2);
    assertThat(estimate.standardError()).isCloseTo(2 * Math.sqrt(found.phi().a()), within(1e-12));
    assertThat(estimate.vif()).isCloseTo(found.phi().a() / alone, within(1e-9));
    assertThat(estimate.driftLoss()).isCloseTo(1 - unfiltered / found.phi().a(), within(1e-9)).isGreaterThan(0.7);
    assertThat(estimate.detectable() / estimate.standardError()).isCloseTo(4.19, within(0.01));
    assertThat(estimate.detectablePeak() / estimate.detectable()).isCloseTo(0.209, within(0.001));
  }

  @Test
  void typesThatComeTogetherHaveOnlyTheirSumEstimated() {
    Assessment found = assess(Stream.concat(every(17, 1, i -> "a"), every(17, 1, i -> "b")), "a + b", "a - b");
    assertThat(found.estimates().get(0).variance()).isFinite();
    assertThat(found.estimates().get(1).whyNot()).contains("'a', 'b' are linearly dependent");
    assertThat(found.correlations().get(0).r()).isCloseTo(1, within(1e-12));
    assertThat(found.phi().a()).isInfinite();
    assertThat(found.predictability()).isNull();
  }

  @Test
  void eachOtherObstacleIsNamed() {
    assertThat(assess(every(17, 1, i -> "a")).estimates().get(1).whyNot()).contains("no event of the type 'b'");
    Assessment late = assess(Stream.of(new Event(3, 1, "a"), new Event(500, 1, "b")));
    assertThat(late.estimates().get(1).whyNot()).contains("'b' is 0 at every volume");
    assertThat(late.notes()).singleElement().asString().contains("1 of 2 events start after");
    Assessment restless = assess(Stream.of(new Event(-40, 240, "a"), new Event(200, 300, "b")), "a", "a - b");
    assertThat(restless.estimates().get(0).whyNot()).contains("the baseline cannot be told from 'a', 'b'");
    assertThat(restless.estimates().get(1).whyNot()).isNull();
    Experiment filtered = experiment(every(17, 1, i -> "a"), "a")
        .withAnalysis(new Analysis(Basis.SPM, Noise.WHITE, new Drift.Cosine(4), 0));
    assertThat(Lagzero.assess(filtered, AssessSettings.DEFAULT).estimates().get(0).whyNot()).contains("the drift");
  }

  @Test
  void alternationIsGuessableAndLosesToEveryReshuffle() {
    Assessment found = assess(every(3, 1, i -> i % 2 == 0 ? "a" : "b"), "a - b");
    assertThat(found.predictability().commonest()).isEqualTo(0.5);
    assertThat(found.predictability().afterOne()).isGreaterThan(0.97);
    assertThat(found.reshuffles().better()).isEqualTo(30);
    Random random = new Random(3);
    assertThat(assess(every(1, 1, i -> random.nextBoolean() ? "a" : "b")).predictability().afterTwo())
        .isBetween(0.4, 0.6);
    Assessment.Reshuffles same = assess(every(17, 1, i -> "a"), "a").reshuffles();
    assertThat(same.better() + same.worse()).isZero();
  }

  @Test
  void aReshuffleKeepsTrialsAndGaps() {
    Experiment given = experiment(Stream.of(new Event(4, 1, "a"), new Event(4, 1, "b", -2), new Event(7, 3, "a"),
        new Event(15, 2, "b"), new Event(24, 0, "a")));
    for (int seed = 0; seed < 20; seed++) {
      List<List<Event>> trials = given.trials(Reshuffler.reshuffled(given, given.runs().get(0), new SplitMix64(seed)));
      assertThat(trials.get(0).get(0).onset()).isEqualTo(4);
      assertThat(trials.stream().map(List::size)).containsExactlyInAnyOrder(2, 1, 1, 1);
      assertThat(IntStream.range(0, 3).mapToObj(i -> trials.get(i + 1).get(0).onset() - trials.get(i).get(0).onset()
          - trials.get(i).get(0).duration())).containsExactlyInAnyOrder(2.0, 5.0, 7.0);
    }
  }

  @Test
  void theLimitsLieAboveRealUse() {
    List<String> types = IntStream.range(0, 200).mapToObj(i -> "t" + i).toList();
    Experiment large =
        new Experiment(2, types, Collections.nCopies(20, new Run(5000, List.of())), Analysis.DEFAULT, List.of());
    assertThatThrownBy(() -> large.withAnalysis(Analysis.DEFAULT.withBasis(new Basis.Fir(2, 6))))
        .hasMessageContaining("at most 512 regressors, but this has 600");
    assertThatThrownBy(() -> large.withRuns(Collections.nCopies(41, large.runs().get(0))))
        .hasMessageContaining("at most 200000 volumes");
  }

  private static Assessment.Predictability guesses(List<String> order) {
    List<Event> events = IntStream.range(0, order.size()).mapToObj(i -> new Event(2 * i, 1, order.get(i))).toList();
    return Guesser.predictability(new Experiment(2, order.stream().distinct().toList(), List.of(new Run(200, events)),
        Analysis.DEFAULT, List.of()));
  }

  @Test
  void thePhasesOfATrialAreGuessedAsOne() {
    List<String> order = new Random(5).ints(40, 0, 2).mapToObj(kind -> "c" + kind).toList();
    assertThat(guesses(order.stream().flatMap(name -> Stream.of(name + ".cue", name + ".delay", name + ".probe"))
        .toList())).isEqualTo(guesses(order));
    assertThat(guesses(order.stream().map(name -> "face." + name).toList())).isEqualTo(guesses(order));
  }
}
