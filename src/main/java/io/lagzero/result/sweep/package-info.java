/** What checkpoints, shards and results record of a random or exhaustive search. Start at {@code SweepState}. */
@Internal
package io.lagzero.result.sweep;

import io.lagzero.design.Internal;
