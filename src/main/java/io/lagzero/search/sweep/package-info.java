/**
 * Searches that are a fixed list of work units, and so can be sharded and resumed. Start at {@link Sweep}, and then
 * read {@link SweepRun}, which keeps count of the units done.
 */
@Internal
package io.lagzero.search.sweep;

import io.lagzero.design.Internal;
