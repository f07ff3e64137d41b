/**
 * Local search in any model, under any constraints and criterion. Start at {@code GeneralLocalSearch}: each of its
 * threads is a {@code MultiStart} of {@code GradientWalk}s.
 */
@Internal
package io.lagzero.search.local.general;

import io.lagzero.design.Internal;
