package io.lagzero.search.exhaustive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.testing.PreciseOrder;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Every sequence of one size, in the order of 60-digit arithmetic, as an oracle that knows no layout and no bound. */
public final class BruteForce {
  public static final List<Criterion> CRITERIA = List.of(Criterion.A, Criterion.D, Criterion.E, Criterion.MS,
      new Criterion.Phi(0.5), new Criterion.Phi(3), new Criterion.Phi(40), PreciseOrder.ROOT);

  private final PreciseOrder precise;
  private final Map<Design, Integer> sizes = new TreeMap<>();

  public BruteForce(int n, int k, Model model) {
    precise = new PreciseOrder(model, k);
    int radix = model.types() + 1;
    for (int number = 0; number < Math.pow(radix, n); number++) {
      String digits = Integer.toString(number, radix);
      Design design = model.symmetry().canonical(Design.parse("0".repeat(n - digits.length()) + digits));
      sizes.merge(design, 1, Integer::sum);
    }
  }

  /** The first member of every class. */
  Set<Design> classes() {
    return sizes.keySet();
  }

  /** Asserts the list, the count, and which designs are called optimal. */
  public void check(Problem problem, int top, Result result) {
    Comparator<Design> exactly = precise.under(problem.criterion());
    List<Design> order = sizes.keySet().stream().sorted(exactly).toList();
    double best = problem.criterion().value(precise.spectrum(order.get(0)));
    List<Design> optimal = order.stream().takeWhile(design -> exactly.compare(design, order.get(0)) == 0).toList();

    assertThat(result.designs()).as("%s", problem).extracting(ScoredDesign::design)
        .isEqualTo(order.subList(0, Math.min(top, order.size())));
    if (Math.abs(best) < 1e-12) { // No relative margin covers the rounding of a sum that cancels.
      assertThat(result.stats().optimalCount()).as("%s", problem).isNull();
      return;
    }
    assertThat(result.stats().optimalCount()).as("%s", problem).isEqualTo(optimal.stream().mapToInt(sizes::get).sum());
    for (ScoredDesign each : result.designs()) {
      assertThat(each.verdict().isOptimal()).as("%s", each).isEqualTo(optimal.contains(each.design()));
      if (problem.criterion() instanceof Criterion.Phi) {
        assertThat(each.verdict().efficiency()).as("%s", each)
            .isCloseTo(best / each.score().value(), within(1e-9));
      }
    }
  }
}
