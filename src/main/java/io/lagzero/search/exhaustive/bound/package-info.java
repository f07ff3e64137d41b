/**
 * The bounds by which exhaustive search prunes. Start at {@link LagCostTable}. Each keeps every sequence under a
 * criterion that does not allow it.
 */
@Internal
package io.lagzero.search.exhaustive.bound;

import io.lagzero.design.Internal;
