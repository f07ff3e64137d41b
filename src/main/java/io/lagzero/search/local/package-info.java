/**
 * Local search. Start at {@link io.lagzero.search.local.LocalSearch}, which sends a problem to {@code general} or to
 * {@code CirculantSearch}, and that shares its time between {@code signature} and {@code criterion}.
 */
@Internal
package io.lagzero.search.local;

import io.lagzero.design.Internal;
