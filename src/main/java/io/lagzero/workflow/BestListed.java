package io.lagzero.workflow;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.engine.Backend;
import io.lagzero.engine.WorkerPool;
import io.lagzero.family.Blocks;
import io.lagzero.family.Members;
import io.lagzero.family.Recipe;
import io.lagzero.result.sweep.Counts;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.Screens;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/** Screens numbered designs, such as the members of a family, for the best one. */
final class BestListed {
  /** A family's best member. The alignment is empty, or says after a space how the recipe's design was turned. */
  record Member(BestDesigns.Entry entry, Recipe recipe, String alignment) {
    String origin() {
      return recipe.origin() + alignment;
    }
  }

  private final Backend backend;
  private final BooleanSupplier stop;
  private long candidates;

  /** Once it is told to stop, it returns the best so far. */
  BestListed(Backend backend, BooleanSupplier stop) {
    this.backend = backend;
    this.stop = stop;
  }

  long candidates() {
    return candidates;
  }

  /** The best member that obeys the constraints. */
  Optional<Member> member(Problem problem, Members members) {
    Optional<BestDesigns.Entry> winner = of(problem, LongStream.range(0, members.size()), members::design);
    long index = winner.map(BestDesigns.Entry::ordinal).orElse(0L);
    Recipe recipe = members.recipe(index);
    return problem.model().allowsTheorems() && problem.constraints().isNone()
        ? winner.map(entry -> new Member(entry, recipe, ""))
        : aligned(problem, members.design(index), recipe);
  }

  /** To the scanner model and to constraints it matters where a cycle starts and which way it runs. This tries all. */
  private Optional<Member> aligned(Problem problem, Design design, Recipe recipe) {
    int n = problem.n();
    List<Design> images = new ArrayList<>(List.of(design, design.reverse()));
    if (problem.model().types() == 1 || problem.model().isTernary()) {
      int sum = problem.model().types() == 1 ? 1 : 3;
      Design complement = design.map(symbol -> sum - symbol);
      images.addAll(List.of(complement, complement.reverse()));
    }
    return of(problem, LongStream.range(0, (long) n * images.size()),
            index -> images.get((int) (index / n)).rotate((int) (index % n)))
        .map(entry -> new Member(entry, recipe, (entry.ordinal() / n % 2 == 1 ? " reversed" : "")
            + (entry.ordinal() / n >= 2 ? " complemented" : "")
            + (entry.ordinal() % n > 0 ? " rotated by " + entry.ordinal() % n : "")));
  }

  /** The best block design that obeys the constraints. Its ordinal is the length of a block. */
  Optional<BestDesigns.Entry> block(Problem problem) {
    int longest = Blocks.longest(problem);
    return of(problem, LongStream.rangeClosed(Math.min(2, longest), longest),
        length -> Blocks.design(problem, (int) length));
  }

  /** The first of the best among the numbered designs that obey the constraints. */
  private Optional<BestDesigns.Entry> of(Problem problem, LongStream numbers, LongFunction<Design> designs) {
    if (stop.getAsBoolean()) {
      return Optional.empty();
    }
    BestDesigns ranking = new BestDesigns(problem, 1);
    Constraints constraints = problem.constraints();
    long[] admitted = numbers
        .filter(index -> constraints.isNone() || (!stop.getAsBoolean() && constraints.admits(designs.apply(index))))
        .toArray();
    if (admitted.length <= 1) { // Not worth a kernel.
      candidates += admitted.length;
      LongStream.of(admitted).forEach(index -> ranking.offer(designs.apply(index), index));
      return ranking.best();
    }
    try (WorkerPool<Counts> pool = backend.prepare(
        Screens.task(problem, unit -> designs.apply(admitted[(int) unit]), unit -> admitted[(int) unit], ranking))) {
      pool.run(Ranges.of(0, admitted.length), (from, to, outcome) -> candidates += outcome.candidates(), stop);
    }
    return ranking.best();
  }
}
