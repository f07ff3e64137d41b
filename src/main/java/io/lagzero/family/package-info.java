/**
 * Algebraic constructions, one a file. Start at {@link io.lagzero.family.Family}, which lists them; a {@code Recipe}
 * builds one member, and {@code Constructions} finds those that fit a problem.
 */
package io.lagzero.family;
