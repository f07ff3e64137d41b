package io.lagzero.search.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Constraints;
import io.lagzero.engine.Backend;
import io.lagzero.result.ScoredDesign;
import io.lagzero.screen.scanner.ScannerProblems;
import io.lagzero.search.Monitor;
import io.lagzero.search.local.signature.SignaturePortfolio;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A criterion that allows nothing. This one is negative, and best for a spectrum that is far from flat. */
class OwnCriterionSearchTest {
  private static final Criterion UNEVEN = new Criterion() {
    @Override
    public String label() {
      return "uneven";
    }

    @Override
    public double value(Spectrum spectrum) {
      double[] values = spectrum.eigenvalues();
      return spectrum.isSingular() ? Double.POSITIVE_INFINITY
          : Math.pow(values[0] - 0.5, 2) + Math.pow(values[values.length - 1] - 2.5, 2) - 9;
    }

    @Override
    public Rank rank(Spectrum spectrum) {
      return Rank.of(value(spectrum), 0);
    }
  };

  /** Stops by work done, so that a busy machine changes nothing. */
  private static final class Budget implements Monitor {
    private volatile long done;

    @Override
    public void progress(double fraction, long candidates, double best) {
      done = candidates;
    }

    @Override
    public boolean stopRequested() {
      return done > 30_000;
    }
  }

  static Stream<Problem> problems() {
    return Stream.of(new Problem(12, 4, Model.HRF, UNEVEN), new Problem(8, 3, Model.CONTRAST, UNEVEN),
        new Problem(11, 3, new ScannerModel(1, 0.3, 1, false), UNEVEN),
        new Problem(12, 4, Model.HRF, UNEVEN, Constraints.NONE.withEndRests(2)));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void theSearchAgreesWithBruteForceAndClaimsNoProof(Problem problem) {
    double least = ScannerProblems.all(problem.n(), problem.model().types()).stream()
        .filter(problem.constraints()::admits).mapToDouble(design -> Reference.score(problem, design).value()).min()
        .orElseThrow();
    try (Backend cpu = Backend.cpu(1)) {
      ScoredDesign best = LocalSearch.run(problem, 1, 1, Duration.ofMinutes(10), cpu, new Budget()).best();
      assertThat(best.score().value()).isBetween(least, least + 1e-9);
      assertThat(best.verdict().isOptimal()).isFalse();
    }
  }

  @Test
  void noSignatureIsATarget() {
    Problem problem = new Problem(64, 6, Model.HRF, UNEVEN);
    try (Backend cpu = Backend.cpu(1); StagedBackend backends = StagedBackend.of(cpu);
        SignaturePortfolio portfolio =
            new SignaturePortfolio(problem, new LocalSettings(1, 1, Duration.ZERO), 1, backends)) {
      assertThat(portfolio.share(0)).isZero();
    }
  }
}
