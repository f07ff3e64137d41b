/**
 * The search of every sequence. Start at {@link ExhaustiveSearch}; docs/methods/exhaustive.md has the method and its
 * proofs.
 */
@Internal
package io.lagzero.search.exhaustive;

import io.lagzero.design.Internal;
