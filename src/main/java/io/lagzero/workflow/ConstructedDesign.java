package io.lagzero.workflow;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import io.lagzero.family.Constructions;
import io.lagzero.family.Recipe;
import io.lagzero.result.FamilyMember;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import java.util.List;

/** Builds and scores one member of a family, and says up to which K it is proven optimal. */
@Internal
public final class ConstructedDesign {
  private ConstructedDesign() {}

  /** With {@code atLargestK}, the design is scored for that K, or for 1 if there is none, and not for the problem's. */
  public static Result assess(Recipe recipe, Problem asked, boolean atLargestK) {
    long start = System.nanoTime();
    Design design = recipe.build(asked.model());
    asked.check(design);
    boolean provable = asked.model().allowsTheorems() && asked.constraints().isNone();
    if (atLargestK && !provable) {
      throw new BadInputException("give " + Setting.K + ": with the scanner model or with constraints, a result "
          + "needs it");
    }
    int proven = provable ? Constructions.provenUpTo(asked, design) : 0;
    int k = atLargestK ? Math.max(1, proven) : asked.k();
    Problem problem = new Problem(asked.n(), k, asked.model(), asked.criterion(), asked.constraints());
    ScoredDesign scored = ScoredDesign.assess(problem, design, recipe.origin()).withMember(FamilyMember.of(recipe));
    List<String> notes = proven == 0 ? List.of() : List.of(
        "This design is proven optimal under criterion " + asked.objective() + " for every K up to " + proven + ".");
    return new Result(List.of(scored.withVerdict(scored.verdict().withOptimalUpToK(proven))),
        new Stats("reference", 1, (double) (System.nanoTime() - start) / 1e9, true), notes, null);
  }
}
