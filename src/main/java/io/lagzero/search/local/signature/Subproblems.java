package io.lagzero.search.local.signature;

import io.lagzero.design.Signature;
import io.lagzero.numeric.Xorshift32;
import org.jspecify.annotations.Nullable;

/** A source of random subproblems for one target. */
interface Subproblems {
  /** A subproblem, or null if a moment's backtracking found none. */
  @Nullable Subproblem draw();

  /** The nodes that backtracking has visited. */
  default long effort() {
    return 0;
  }

  static Subproblems of(Signature target, SignatureMethod method, Xorshift32 random) {
    return switch (method) {
      case WALK, MEETING -> () -> Subproblem.plain(target, method.meets(), random);
      case SKEW_WALK, SKEW_MEETING -> new SkewSubproblems(target, random);
      case PAIRED_MEETING -> new PairedSubproblems(target, random);
    };
  }
}
