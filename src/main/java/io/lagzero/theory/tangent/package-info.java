/**
 * The tangent bound, for scans with gaps or detection. Start at {@link io.lagzero.theory.tangent.TangentBound}, which
 * turns a {@code Certificate} into a bound. {@code TangentSearch} looks for a good certificate, and no proof rests on
 * it. docs/methods/scanner.md has the proof.
 */
package io.lagzero.theory.tangent;
