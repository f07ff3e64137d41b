package io.lagzero.family;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.Limits;
import io.lagzero.design.Signature;
import io.lagzero.theory.Ideals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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

  /** Each family's own 0/1 design at the lengths that differ from this one by 1 up to so much. */
  public static List<Candidate> near(int n, int distance) {
    return Arrays.stream(Family.values()).flatMap(family -> IntStream.rangeClosed(n - distance, n + distance)
        .filter(length -> length != n && family.hasLength(length))
        .mapToObj(length -> new Candidate(family.design(length), family.label() + " " + length))).toList();
  }

  /**
   * The greatest K, within the limits, up to which theory proves a design without rests optimal at every K; 0 if there
   * is none. The problem's own K plays no part.
   */
  public static int provenUpTo(Problem problem, Design design) {
    int n = design.length();
    int most = Math.min(n - 1, Limits.MAX_K);
    Model model = problem.model().hasSignature() ? problem.model() : Model.HRF;
    Signature whole = model.signature(design, most);
    int[] correlations = IntStream.range(0, most).map(whole::correlation).toArray();
    int k = 0;
    while (k < most && Ideals.proves(new Problem(n, k + 1, model, problem.criterion()),
        new Signature(n, whole.rowSum(), Arrays.copyOf(correlations, k + 1)))) {
      k++;
    }
    return k;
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
