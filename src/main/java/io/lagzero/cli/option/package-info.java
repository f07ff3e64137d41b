/**
 * Each option is declared here once, in a group that commands mix in, and {@code Values} has the grammars. Start at
 * {@code SizeOptions} and {@code ProblemOptions}, which state a problem.
 */
@Internal
package io.lagzero.cli.option;

import io.lagzero.design.Internal;
