package io.lagzero.criteria;

import io.lagzero.design.Internal;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the searches and theory may assume of a {@link Criterion}: which pruning, which proofs and which exact order.
 * Whatever is not allowed here is not assumed anywhere.
 */
public final class Allowance {
  /** Nothing. Every candidate is scored, near ties go by their rounded values, and no design is called optimal. */
  public static final Allowance NONE = new Allowance(false, Double.NaN, null, false);
  /** The value never rises as an eigenvalue does. That allows pruning by an upper bound on the matrix, and no more. */
  public static final Allowance MONOTONE = new Allowance(true, Double.NaN, null, false);

  static final Allowance TRACES = new Allowance(true, Double.NaN, null, true);

  private final boolean monotone;
  private final double power;
  private final @Nullable DoubleUnaryOperator summand;
  private final boolean byTraces;

  private Allowance(boolean monotone, double power, @Nullable DoubleUnaryOperator summand, boolean byTraces) {
    this.monotone = monotone;
    this.power = power;
    this.summand = summand;
    this.byTraces = byTraces;
  }

  static Allowance ofPhi(double p) {
    return new Allowance(true, p, null, false);
  }

  static Allowance ofType1(DoubleUnaryOperator f) {
    return new Allowance(true, Double.NaN, f, false);
  }

  /** Pruning: no design is better than an upper bound on its matrix. */
  @Internal
  public boolean monotone() {
    return monotone;
  }

  /** Pruning: Lemma 2.4 gives the best spectrum for tr M and tr M², and no matrix beats its diagonal blocks. */
  @Internal
  public boolean twoTraceBound() {
    return isPhi() || byTraces || summand != null;
  }

  /** Pruning: the least that an eigenvalue of order K may be to reach a rank, as Φ_p ≥ K^(−1/p) / λ; or else 0. */
  @Internal
  public double leastEigenvalue(int k, Rank rank) {
    return power > 0 ? 1 / (rank.ceiling() * Math.pow(k, 1 / power)) : 0;
  }

  /** Proofs: the paper's theorems and the efficiency bounds, all of which rest on Lemma 2.4. */
  @Internal
  public boolean theorems() {
    return twoTraceBound();
  }

  /** Order: a closed form settles near ties without rounding. Only then does an exhaustive search prove an optimum. */
  @Internal
  public boolean exactOrder() {
    return isPhi() || byTraces || summand != null;
  }

  /** Closed form: the p of Φ_p. It is NaN for any other criterion, so that every comparison with it fails. */
  @Internal
  public double power() {
    return power;
  }

  /** Closed form: the value is Φ_p for some p. */
  @Internal
  public boolean isPhi() {
    return !Double.isNaN(power);
  }

  /** Closed form: the value is Φ_p for this p. */
  @Internal
  public boolean isPhi(double p) {
    return power == p;
  }

  /** Closed form: the value is K / tr M, and tr M² breaks ties. */
  @Internal
  public boolean byTraces() {
    return byTraces;
  }

  /** Closed form: the f of type 1 for which the value is Σ f(λ); or else null. */
  @Internal
  public @Nullable DoubleUnaryOperator summand() {
    return summand;
  }
}
