package io.lagzero.theory;

import io.lagzero.theory.tangent.Certificate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What is proven of a design under its problem's criterion.
 *
 * @param status how much is proven
 * @param by the reason, in words
 * @param efficiency 1 if optimal, a proven lower bound if bounded, and null if unknown
 * @param restsOnSearch whether the proof is an exhaustive search, which the design alone cannot confirm
 * @param proof the reason, for programs
 * @param optimalUpToK the greatest K up to which theory proves the sequence optimal at every K; 0 claims nothing
 * @param certificate what {@link Proof#TANGENT_BOUND} rests on; its content is lagzero's own
 */
public record Verdict(Status status, String by, @Nullable Double efficiency, boolean restsOnSearch, Proof proof,
    int optimalUpToK, @Nullable Certificate certificate) {
  /** How much is proven. */
  public enum Status {
    OPTIMAL,
    BOUNDED,
    UNKNOWN;

    /** The name in tables and JSON. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A verdict without a certificate. */
  public Verdict(
      Status status, String by, @Nullable Double efficiency, boolean restsOnSearch, Proof proof, int optimalUpToK) {
    this(status, by, efficiency, restsOnSearch, proof, optimalUpToK, null);
  }

  /** A verdict that has its reason in words alone. */
  public Verdict(Status status, String by, @Nullable Double efficiency, boolean restsOnSearch) {
    this(status, by, efficiency, restsOnSearch, restsOnSearch ? Proof.EXHAUSTIVE_SEARCH : Proof.UNSTATED, 0);
  }

  /** Proven optimal, for a reason in words alone. */
  public static Verdict optimal(String by) {
    return optimal(Proof.UNSTATED, by);
  }

  /** Proven optimal by a theorem, or by meeting a lower bound. */
  public static Verdict optimal(Proof proof, String by) {
    return new Verdict(Status.OPTIMAL, by, 1.0, false, proof, 0);
  }

  /** Proven to have at least this efficiency, for a reason in words alone. */
  public static Verdict bounded(String by, double efficiency) {
    return bounded(Proof.UNSTATED, by, efficiency);
  }

  /** Proven to have at least this efficiency. */
  public static Verdict bounded(Proof proof, String by, double efficiency) {
    return new Verdict(Status.BOUNDED, by, efficiency, false, proof, 0);
  }

  /** Nothing is proven, for a reason in words alone. */
  public static Verdict unknown(String why) {
    return unknown(Proof.UNSTATED, why);
  }

  /** Nothing is proven, for this reason. */
  public static Verdict unknown(Proof proof, String why) {
    return new Verdict(Status.UNKNOWN, why, null, false, proof, 0);
  }

  /** The same claim, with an exhaustive search as its proof. */
  public Verdict fromSearch() {
    return new Verdict(status, by, efficiency, true, Proof.EXHAUSTIVE_SEARCH, optimalUpToK);
  }

  /** The same claim, and that theory proves the sequence optimal at every K up to this one. */
  public Verdict withOptimalUpToK(int k) {
    return new Verdict(status, by, efficiency, restsOnSearch, proof, k, certificate);
  }

  /** The same claim, with this certificate or with none. */
  public Verdict withCertificate(@Nullable Certificate other) {
    return new Verdict(status, by, efficiency, restsOnSearch, proof, optimalUpToK, other);
  }

  /** Whether no design is better. */
  public boolean isOptimal() {
    return status == Status.OPTIMAL;
  }
}
