package io.lagzero.theory.exact;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What {@link ExactOrder} compares: a rounded rank, and the matrix behind it, which only a near tie asks for. */
public final class RankedMatrix {
  private final Rank rank;
  private final Supplier<MatrixKey> source;
  private volatile @Nullable MatrixKey key;

  private RankedMatrix(Rank rank, Supplier<MatrixKey> source) {
    this.rank = rank;
    this.source = source;
  }

  /** The matrix of a design that the reference ranks so. It may differ in length from the problem. */
  public static RankedMatrix of(Problem problem, Design design, Rank rank) {
    Model model = problem.model();
    return new RankedMatrix(rank, () -> MatrixKey.of(model, design, problem.k()));
  }

  /** The matrix of every design without rests that has this signature. */
  public static RankedMatrix of(Signature signature, Rank rank) {
    return new RankedMatrix(rank, () -> MatrixKey.of(signature));
  }

  /** The rank by the reference. */
  public Rank rank() {
    return rank;
  }

  /** The matrix, which is worked out at the first call. */
  public MatrixKey key() {
    MatrixKey known = key;
    if (known == null) {
      known = source.get();
      key = known;
    }
    return known;
  }
}
