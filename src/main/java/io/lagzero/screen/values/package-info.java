/**
 * The criterion value of every design of a packed batch. Start at {@link BatchValues}, which gets an {@code Evaluator}
 * for the back end from a {@code ValueProgram}, and gives the reference whatever that cannot vouch for. The classes
 * named {@code Lanes} do the CPU's arithmetic, on hundreds of designs at once.
 */
@Internal
package io.lagzero.screen.values;

import io.lagzero.design.Internal;
