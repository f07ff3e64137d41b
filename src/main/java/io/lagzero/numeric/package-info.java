/**
 * The algorithms that the fast paths share. They know nothing of designs. The reference in {@code criteria} keeps its
 * own arithmetic, so that it can check them. Start at {@link Levinson} for Toeplitz matrices, {@link Cholesky} for
 * dense ones, {@link BestK} for a list of the best, and {@link SplitMix64} for random numbers.
 */
@Internal
package io.lagzero.numeric;

import io.lagzero.design.Internal;
