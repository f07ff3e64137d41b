/**
 * NumPy's .npy files. Start at {@link NpyReader}, which streams a matrix of designs into packed batches.
 * {@link ValueFile} writes their values.
 */
@Internal
package io.lagzero.format.npy;

import io.lagzero.design.Internal;
