package io.lagzero.family;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import java.util.ArrayList;
import java.util.List;

/** Finds the constructions that fit a problem. */
@Internal
public final class Constructions {
  /** A constructed design, and the family that it comes from, such as {@code paley+1}. */
  public record Candidate(Design design, String origin) {}

  private Constructions() {}

  /** Each family's own design of exactly the problem's length, in the model's symbols. They may break constraints. */
  public static List<Candidate> candidates(Problem problem) {
    return recipes(problem).stream().map(recipe -> new Candidate(recipe.build(problem.model()), recipe.origin()))
        .toList();
  }

  /** The families that reach exactly the problem's length, with or without inserted zeros. */
  public static List<Recipe> recipes(Problem problem) {
    int symbols = Recipe.symbols(problem.model());
    List<Recipe> recipes = new ArrayList<>();
    for (Family family : Family.values()) {
      for (int zeros = 0; zeros <= (family.extendable(symbols) ? 2 : 0); zeros++) {
        if (family.hasLength(problem.n() - zeros, symbols)) {
          recipes.add(new Recipe(family, problem.n() - zeros, zeros));
        }
      }
    }
    return recipes;
  }
}
