/**
 * The criterion value of every design of a packed batch. Start at {@link BatchValues}, which picks an {@code Evaluator}
 * for the model and the back end, and gives the reference whatever that cannot vouch for.
 */
@Internal
package io.lagzero.screen.values;

import io.lagzero.design.Internal;
