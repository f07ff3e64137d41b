package io.lagzero.result;

import io.lagzero.family.Recipe;

/**
 * A design's place in a family.
 *
 * @param family the name of a construction, or in a comparison also {@code block}, {@code random} or {@code design}
 * @param insertedZeros how many zeros were inserted into the family's own design
 * @param choice which member it is, in words, such as its decimation; may be empty
 */
public record FamilyMember(String family, int insertedZeros, String choice) {
  /** The member that a recipe builds. */
  public static FamilyMember of(Recipe recipe) {
    return new FamilyMember(recipe.family().label(), recipe.zeros(), recipe.options());
  }

  /** The family and the zeros, such as {@code paley+1}. */
  public String label() {
    return family + (insertedZeros == 0 ? "" : "+" + insertedZeros);
  }
}
