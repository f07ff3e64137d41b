package io.lagzero.criteria;

import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.Signature;
import java.util.Optional;

/**
 * What a {@link Model} allows beyond the scanner model's screens, searches and bound; by default, nothing. It stands
 * apart for the same reason as {@link CriterionCapabilities}.
 */
@Internal
public interface ModelCapabilities {
  /** The noise, drift and so on, if it is the user who sets them. */
  default Optional<ScannerModel> settings() {
    return Optional.empty();
  }

  /** Pruning: whether a {@link #signature} bounds the matrix, as the bit-packed screens and searches need. */
  default boolean hasSignature() {
    return false;
  }

  /** Proofs and order: whether the matrix is that of equation (2.2) or (3.2), which integers give exactly. */
  default boolean allowsTheorems() {
    return false;
  }

  /** Whether the signature takes the two types as ±1 and a rest as 0. Otherwise it takes rests and events as ±1. */
  default boolean isTernary() {
    return false;
  }

  /** The signature of a design under this model. */
  default Signature signature(Design design, int k) {
    return Signature.ofBinary(design, k);
  }

  /** The design for which a 0/1 sequence stands. Under {@code contrast} it has no rests, as in Theorem 3.4. */
  default Design fromBinary(Design binary) {
    return isTernary() ? binary.map(symbol -> symbol + 1) : binary;
  }

  /** Whether some 0/1 sequence stands for a design. */
  default boolean hasBinaryForm(Design design) {
    return isTernary() ? design.count(0) == 0 : design.highestSymbol() <= 1;
  }

  /** The 0/1 sequence that stands for such a design. */
  default Design toBinary(Design design) {
    return isTernary() ? design.map(symbol -> symbol - 1) : design;
  }
}
