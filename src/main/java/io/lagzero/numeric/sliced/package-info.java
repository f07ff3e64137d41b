/**
 * Bit-sliced counting. A <em>plane</em> is an {@code int[]} that holds one bit for each of many rows, and a number is
 * one plane for each binary digit. Start at {@link SlicedRows}; {@link Planes} has the loops that do the work.
 */
@Internal
package io.lagzero.numeric.sliced;

import io.lagzero.design.Internal;
