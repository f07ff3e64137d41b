/**
 * Cuts all sequences into pairs of halves, and those into work units. Start at {@link Layout}. Checkpoints count these
 * units, so what a unit holds must never change under one layout's name.
 */
@Internal
package io.lagzero.search.exhaustive.layout;

import io.lagzero.design.Internal;
