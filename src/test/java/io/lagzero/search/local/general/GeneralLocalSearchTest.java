package io.lagzero.search.local.general;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.engine.Backend;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.screen.scanner.ScanSetup;
import io.lagzero.screen.scanner.ScannerGram;
import io.lagzero.screen.scanner.ScannerProblems;
import io.lagzero.search.Monitor;
import io.lagzero.search.random.Sampler;
import io.lagzero.testing.Known;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

class GeneralLocalSearchTest {
  private static final int ANY = Constraints.UNLIMITED;

  /** Stops by work done, so that a busy machine changes nothing. */
  private static Result search(Problem problem, int top, long candidates) {
    AtomicLong done = new AtomicLong();
    return GeneralLocalSearch.run(problem, List.of(), top, 1, Duration.ofMinutes(5), Backend.cpu(1), new Monitor() {
      @Override
      public boolean stopRequested() {
        return done.get() >= candidates;
      }

      @Override
      public void progress(double fraction, long count, double best) {
        done.set(count);
      }
    });
  }

  @Test
  void lowRankUpdatesFollowTheReference() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 38; round++) {
      Problem problem = round < 30 ? ScannerProblems.problem(random, 70) : ScannerProblems.highPass(random, 70);
      ScanSetup scan = new ScanSetup(problem);
      IncrementalInformation information = new IncrementalInformation(scan);
      information.moveTo(Known.random(random, 70, scan.types).symbols());
      for (int step = 0; step < 120; step++) {
        int point = random.nextInt(70);
        int partner = random.nextBoolean() ? IncrementalInformation.ALONE : (point + 1 + random.nextInt(10)) % 70;
        information.change(point, partner < 0 ? random.nextInt(scan.types + 1) : information.symbols[partner], partner);
      }
      assertThat(information.matrix()).containsExactly(information.matrixOf(information.symbols), within(1e-10));
      WeightedObjective objective = new WeightedObjective(scan, problem.criterion());
      objective.cost(information.matrix());
      assertThat(objective.rank().value()).as("%s", problem)
          .isCloseTo(Reference.score(problem, Design.of(information.symbols)).value(), Percentage.withPercentage(0.01));
    }
  }

  /** δδ′ ⊗ E′ÃE: E′ÃE is, up to its code, one block of the matrix of a design with that one event. */
  private static double[] squareTerm(ScanSetup scan, int point, int from, int to) {
    ScannerGram gram = new ScannerGram(scan);
    byte[] lone = new byte[scan.n];
    double[] empty = gram.of(lone).clone();
    lone[point] = 1;
    int channel =
        IntStream.range(0, scan.types).filter(u -> Math.abs(scan.codes[u][1]) > 0.01).findFirst().orElseThrow();
    double[] single = gram.of(lone);
    double[] term = new double[empty.length];
    for (int r = 0; r < scan.order; r++) {
      for (int c = 0; c <= r; c++) {
        int at = (channel * scan.k + Math.max(r % scan.k, c % scan.k)) * scan.order + channel * scan.k
            + Math.min(r % scan.k, c % scan.k);
        term[r * scan.order + c] = (single[at] - empty[at]) / Math.pow(scan.codes[channel][1], 2)
            * (scan.codes[r / scan.k][to] - scan.codes[r / scan.k][from])
            * (scan.codes[c / scan.k][to] - scan.codes[c / scan.k][from]);
      }
    }
    return term;
  }

  @Test
  void slopesAreTheCostsDerivatives() {
    SplittableRandom random = new SplittableRandom(2);
    for (int round = 0; round < 36; round++) {
      Problem problem = round < 30 ? ScannerProblems.problem(random, 80) : ScannerProblems.highPass(random, 80);
      ScanSetup scan = new ScanSetup(problem);
      IncrementalInformation information = new IncrementalInformation(scan);
      information.moveTo(Known.random(random, 80, scan.types).symbols());
      WeightedObjective objective = new WeightedObjective(scan, problem.criterion());
      MoveSlopes slopes = new MoveSlopes(scan);
      slopes.update(objective.gradient(information.matrix()), information);
      for (int point : new int[] {0, 1, 40, 80 - scan.k, 81 - scan.k, 79}) {
        // The term in δδ′ is only estimated. It cancels between a change and its reverse.
        int from = information.symbols[point];
        int to = (from + 1) % (scan.types + 1);
        double[] whole = information.trial(point, to, IncrementalInformation.ALONE);
        double[] part = information.matrix().clone();
        double[] square = squareTerm(scan, point, from, to);
        Arrays.setAll(part, i -> part[i] + 1e-6 * (whole[i] - part[i] - square[i]));
        double derivative = (objective.cost(part) - objective.cost(information.matrix())) / 1e-6;
        assertThat((slopes.rise(point, from, to) - slopes.rise(point, to, from)) / 2).as("%s at %d", problem, point)
            .isCloseTo(derivative, within(2e-5));
      }
    }
  }

  @Test
  void segmentMovesKeepTheConstraints() {
    SplittableRandom random = new SplittableRandom(4);
    for (int round = 0; round < 40; round++) {
      Constraints constraints = ScannerProblems.constraints(random, 40, 2);
      Problem problem = new Problem(40, 3, Model.CONTRAST, Criterion.A, constraints);
      SegmentMoves moves = new SegmentMoves(problem, new SplitMix64(round));
      byte[] symbols = Sampler.of(problem, 1).apply(round).symbols();
      Set<Design> seen = new HashSet<>();
      for (int step = 0; step < 300; step++) {
        symbols = Objects.requireNonNullElse(moves.from(symbols, 40), symbols);
        seen.add(Design.of(symbols));
      }
      assertThat(seen).as("%s", constraints).hasSizeGreaterThan(100).allMatch(constraints::admits);
    }
  }

  @Test
  void everyDesignObeysItsConstraintsAndBeatsChance() {
    SplittableRandom random = new SplittableRandom(3);
    for (int round = 0; round < 15; round++) {
      Problem free = ScannerProblems.problem(random, 60);
      Model model = round % 5 == 0 ? Model.HRF : round % 5 == 1 ? Model.CONTRAST : free.model();
      Constraints constraints = ScannerProblems.constraints(random, 60, model.types());
      Problem problem = new Problem(60, free.k(), model, free.criterion(), constraints);
      Result result = search(problem, 3, 800);
      assertThat(result.designs()).hasSize(3).allMatch(each -> constraints.admits(each.design()));
      assertThat(LongStream.range(0, 50).mapToObj(Sampler.of(problem, 9))).as("%s", problem)
          .allMatch(design -> Reference.score(problem, design).rank().ceiling() >= result.best().score().value());
    }
  }

  @Test
  void findsTheOptimaOfSmallProblems() {
    ScannerModel two = new ScannerModel(2, 0.3, 1, false);
    for (Problem problem : List.of(new Problem(13, 4, new ScannerModel(1, 0.3, 2, false), Criterion.A),
        new Problem(13, 4, new ScannerModel(1, 0.5, 0, true), Criterion.E, new Constraints(List.of(6), 2, 0, 2)),
        new Problem(8, 2, two.withHighPass(12, 2), Criterion.A),
        new Problem(8, 2, two.withDetection(0.5, 4), Criterion.D),
        new Problem(8, 3, Model.CONTRAST, Criterion.A, new Constraints(List.of(3, 3), 2, 0, ANY)))) {
      double least = ScannerProblems.all(problem.n(), problem.model().types()).stream()
          .filter(problem.constraints()::admits).mapToDouble(design -> Reference.score(problem, design).value()).min()
          .orElseThrow();
      assertThat(search(problem, 1, 10_000).best().score().value()).as("%s", problem).isCloseTo(least, within(1e-9));
    }
  }

  @Test
  void stopsAtAProofUnderConstraints() {
    Problem problem = new Problem(64, 6, Model.HRF, Criterion.A, new Constraints(List.of(32), 4, 0, 4));
    Result result = search(problem, 2, 2_000_000);
    assertThat(result.designs()).allMatch(each -> each.verdict().isOptimal());
    assertThat(result.stats().candidates()).isLessThan(2_000_000);
    assertThat(result.stats().complete()).isTrue();
  }

  /** The most events of one type at one time that two of the designs share, at shifts from 0 up to a limit. */
  private static long mostShared(Result result, int shifts) {
    List<Design> designs = result.designs().stream().map(ScoredDesign::design).toList();
    long most = 0;
    for (int i = 0; i < designs.size(); i++) {
      Design first = designs.get(i);
      for (Design other : designs.subList(0, i)) {
        for (int shift = 0; shift < shifts; shift++) {
          Design second = other.rotate(shift);
          most = Math.max(most, IntStream.range(0, first.length())
              .filter(t -> first.symbol(t) != 0 && first.symbol(t) == second.symbol(t)).count());
        }
      }
    }
    return most;
  }

  @Test
  void runsShareFewEventsAndAreAllGood() {
    Problem problem = new Problem(300, 12, new ScannerModel(3, 0, 0, false).withDetection(1, 2), Criterion.A,
        new Constraints(List.of(30, 30, 30), ANY, 1, ANY));
    Result result = search(problem, 4, 50_000);
    assertThat(result.notes()).isEmpty();
    // Long searches reach 0.01615, and those of different seeds share about 10 of the 90 events.
    assertThat(result.designs()).hasSize(4).allMatch(each -> each.score().value() < 1.04 * 0.01615);
    assertThat(mostShared(result, 1)).isLessThan(25);
    assertThat(mostShared(result, 300)).isLessThan(45);
  }

  @Test
  void runsAreNotShiftsOfOneMSequence() {
    Result result = search(new Problem(80, 4, new ScannerModel(2, 0, 0, true), Criterion.D), 3, 15_000);
    assertThat(result.notes()).isEmpty();
    assertThat(result.designs()).hasSize(3);
    assertThat(mostShared(result, 80)).as("of about 54 events").isLessThan(36);
  }

  @Test
  void givesADesignEvenWithoutTime() {
    Problem problem = new Problem(400, 8, new ScannerModel(12, 0.3, 2, false), Criterion.A);
    Result result =
        GeneralLocalSearch.run(problem, List.of(), 1, 1, Duration.ofNanos(1), Backend.cpu(2), Monitor.SILENT);
    assertThat(result.designs()).hasSize(1);
    assertThat(result.stats().candidates()).isLessThan(10);
  }

  @Test
  void beatsAnnealingOnEveryRow() {
    assertThat(ScannerProblems.toBeat()).hasSize(4).allSatisfy(row ->
        assertThat(search(row.problem(), 1, 4000).best().score().phiA()).isLessThan(row.phiA() * (1 - 1e-6)));
  }
}
