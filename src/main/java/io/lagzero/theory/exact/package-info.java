/**
 * The order of designs without rounding. Start at {@link io.lagzero.theory.exact.ExactOrder}; the rest is the
 * arithmetic of integer matrices and of their characteristic polynomials.
 */
@Internal
package io.lagzero.theory.exact;

import io.lagzero.design.Internal;
