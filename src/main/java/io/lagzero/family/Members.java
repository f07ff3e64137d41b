package io.lagzero.family;

import io.lagzero.criteria.Model;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The members of a family at one length, numbered: every decimation that symmetry leaves distinct, with the zeros
 * inserted at every place that gives another cycle. Those that use the longest run come first. Any thread may call it.
 */
@Internal
public final class Members {
  private final Recipe first;
  private final Model model;
  private final Design base;
  private final int[] decimations;
  /** The decimated designs, made when they are first needed, and kept only where each serves many members. */
  private final Map<Integer, Design> decimated = new ConcurrentHashMap<>();

  /** The members that share a recipe's family, length and number of zeros. */
  public Members(Recipe recipe, Model model) {
    this.first = recipe;
    this.model = model;
    this.base = recipe.family().design(recipe.n(), Recipe.symbols(model));
    this.decimations = recipe.family().decimations(recipe.n());
  }

  /** The number of members. Zeros inserted anywhere in a run of zeros give one cycle, so a place follows each 1. */
  public long size() {
    return decimations.length * (first.zeros() == 0 ? 1L : 1L + base.count(1));
  }

  /** A member, in the model's symbols. */
  public Design design(long index) {
    Design plain = plain(index);
    Integer position = position(index);
    return Recipe.finish(plain, first.zeros(), position == null ? Recipe.longestRun(plain) : position, model);
  }

  /** How to build that member. */
  public Recipe recipe(long index) {
    int decimation = decimations[(int) (index % decimations.length)];
    return new Recipe(first.family(), first.n(), first.zeros(), null, decimation, position(index));
  }

  private Design plain(long index) {
    int step = decimations[(int) (index % decimations.length)];
    return first.zeros() == 0 ? Recipe.decimate(base, step)
        : decimated.computeIfAbsent(step, unused -> Recipe.decimate(base, step));
  }

  private @Nullable Integer position(long index) {
    long ones = index / decimations.length;
    if (ones == 0) {
      return null;
    }
    Design plain = plain(index);
    int position = 0;
    for (long seen = 0; seen < ones; position++) {
      seen += plain.symbol(position);
    }
    return position;
  }
}
