/**
 * Bit-sliced counting with the Vector API, where {@link VectorApi} finds it. A <em>tile</em> has as many rows as a
 * vector has bits, and a <em>plane</em> is the vector that holds one point of them all. Start at {@link RowTile}.
 */
@Internal
package io.lagzero.numeric.tile;

import io.lagzero.design.Internal;
