/**
 * What is proven of a design without a search. Start at {@link io.lagzero.theory.Verdicts}, which holds a design
 * against a {@code LowerBound}, the {@code ScannerBound} or a {@code CertifiedBound}. docs/methods/theory.md has the
 * proofs.
 */
package io.lagzero.theory;

