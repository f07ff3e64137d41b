/**
 * The algorithms that the fast paths share. They know nothing of designs, and the reference in {@code criteria} uses
 * none of them, so that it can check them. Start at {@link Levinson} for Toeplitz matrices, {@link Cholesky} for dense
 * ones, and {@link BestK} for a list of the best.
 */
@Internal
package io.lagzero.numeric;

import io.lagzero.design.Internal;
