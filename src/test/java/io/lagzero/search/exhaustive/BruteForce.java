package io.lagzero.search.exhaustive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Design;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The spectrum of every sequence of one size, by the reference, as an oracle that knows no layout and no bound. */
final class BruteForce {
  static final List<Criterion> CRITERIA = List.of(Criterion.A, Criterion.D, Criterion.E, Criterion.MS,
      new Criterion.Phi(0.5), new Criterion.Phi(3), new Criterion.Phi(40),
      new Criterion.Type1("root", value -> 1 / Math.sqrt(value) - 1));

  private final Map<Design, Spectrum> spectra = new TreeMap<>();
  private final Map<Design, Integer> sizes = new HashMap<>();

  BruteForce(int n, int k, Model model) {
    Problem problem = new Problem(n, k, model, Criterion.A);
    int radix = model.types() + 1;
    for (int number = 0; number < Math.pow(radix, n); number++) {
      String digits = Integer.toString(number, radix);
      Design design = model.symmetry().canonical(Design.parse("0".repeat(n - digits.length()) + digits));
      sizes.merge(design, 1, Integer::sum);
      spectra.computeIfAbsent(design, first -> Reference.score(problem, first).spectrum());
    }
  }

  /** Asserts the list, the count, and which designs are called optimal. */
  void check(Problem problem, int top, Result result) {
    Map<Design, Rank> ranks = new TreeMap<>();
    spectra.forEach((design, spectrum) -> ranks.put(design, problem.criterion().rank(spectrum)));
    List<Design> order = ranks.keySet().stream().sorted(Comparator.comparing(ranks::get)).toList();
    Rank best = ranks.get(order.get(0));
    Set<Design> optimal = order.stream().filter(design -> near(ranks.get(design), best)).collect(Collectors.toSet());

    assertThat(result.designs()).as("%s", problem).extracting(ScoredDesign::design)
        .isEqualTo(order.subList(0, Math.min(top, order.size())));
    assertThat(result.stats().optimalCount()).as("%s", problem).isEqualTo(optimal.stream().mapToInt(sizes::get).sum());
    for (ScoredDesign each : result.designs()) {
      assertThat(each.verdict().isOptimal()).as("%s", each).isEqualTo(optimal.contains(each.design()));
      if (problem.criterion() instanceof Criterion.Phi) {
        assertThat(each.verdict().efficiency()).as("%s", each)
            .isCloseTo(best.value() / each.score().value(), within(1e-9));
      }
    }
  }

  private static boolean near(Rank rank, Rank best) {
    return Math.abs(rank.value() - best.value()) < 1e-11 && Math.abs(rank.tieBreak() - best.tieBreak()) < 1e-9;
  }
}
