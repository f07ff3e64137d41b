package io.lagzero.screen;

import io.lagzero.design.Design;
import io.lagzero.design.FailureException;
import io.lagzero.design.Signature;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The CPU's bit-packed screen for a block of sequences, each in a numbered slot. It takes one lag at a time over the
 * slots that are still live, and compacts their list without a branch, so nothing is lost to misprediction. It serves
 * one thread.
 */
abstract class Sieve {
  /** What {@link FixedSieve} is specialised on. */
  record Constants(Shape shape, boolean usesFloor) {}

  private static final int MOST_CLASSES = 64;
  private static final Map<Constants, Class<?>> CLASSES = new ConcurrentHashMap<>();

  final Shape shape;
  final int slots;
  /** The slots that are still live, in order. */
  final int[] live;
  /** What is left of each slot's budget. */
  final long[] budgets;
  final int[] rowSums;
  /** C_lag of each slot, at {@code lag * slots + slot}. */
  final int[] correlations;

  Sieve(Shape shape, int slots) {
    this.shape = shape;
    this.slots = slots;
    this.live = new int[slots];
    this.budgets = new long[slots];
    this.rowSums = new int[slots];
    this.correlations = new int[slots * shape.k()];
  }

  /** A sieve from a copy of {@link FixedSieve} in which the shape is constant, so that the JIT unrolls its loops. */
  static Sieve of(Shape shape, boolean usesFloor) {
    if (CLASSES.size() > MOST_CLASSES) {
      CLASSES.clear();
    }
    try {
      return (Sieve) CLASSES.computeIfAbsent(new Constants(shape, usesFloor), Sieve::specialise)
          .getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new FailureException("cannot start the CPU screen: " + e, e);
    }
  }

  private static Class<?> specialise(Constants constants) {
    try (InputStream template = Objects.requireNonNull(Sieve.class.getResourceAsStream("FixedSieve.class"))) {
      return MethodHandles.lookup().defineHiddenClassWithClassData(template.readAllBytes(), constants, true)
          .lookupClass();
    } catch (IOException | IllegalAccessException e) {
      throw new FailureException("cannot specialise the CPU screen: " + e, e);
    }
  }

  /** Puts a design in a slot. */
  abstract void put(int slot, Design design);

  /** Puts a random candidate in a slot. */
  abstract void put(int slot, long stream, long index);

  /** Screens the first {@code count} slots, and returns how many are left in {@link #live}. */
  abstract int sift(int count, Thresholds thresholds);

  /** Fills the first {@code count} slots with successive random candidates, and screens them. */
  abstract int sift(long stream, long first, int count, Thresholds thresholds);

  /** The signature of a slot that survived. */
  final Signature signature(int slot) {
    int[] lags = new int[shape.k()];
    Arrays.setAll(lags, lag -> correlations[lag * slots + slot]);
    return new Signature(shape.n(), rowSums[slot], lags);
  }

  /** The first row of 4M for a slot that survived. */
  final void entries(int slot, double[] row) {
    double bias = (double) (rowSums[slot] * rowSums[slot]) / shape.n();
    for (int lag = 0; lag < row.length; lag++) {
      row[lag] = correlations[lag * slots + slot] - bias;
    }
  }
}
