/**
 * Stimulus sequences, apart from any statistics. Start at {@link io.lagzero.design.Design}; {@code Signature} has its
 * autocorrelations, and {@code Constraints} what an experiment demands of it. The library's exceptions are here too.
 */
package io.lagzero.design;
