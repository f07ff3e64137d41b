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
 * The CPU's bit-packed screen for a block of 64 sequences, each in a numbered slot. It takes one lag at a time over the
 * slots that are still live, which are the bits of one word. So no branch and no store's address waits for a
 * candidate's fate, and the processor works on many candidates at once. It serves one thread.
 */
abstract class Sieve {
  /** What {@link FixedSieve} is specialised on. */
  record Constants(Shape shape, boolean usesFloor) {}

  static final int SLOTS = Long.SIZE;

  private static final int MOST_CLASSES = 64;
  private static final Map<Constants, Class<?>> CLASSES = new ConcurrentHashMap<>();

  final Shape shape;
  /** What is left of each slot's budget. */
  final long[] budgets = new long[SLOTS];
  final int[] rowSums = new int[SLOTS];
  /** C_lag of each slot, at {@code lag * SLOTS + slot}. */
  final int[] correlations;

  Sieve(Shape shape) {
    this.shape = shape;
    this.correlations = new int[SLOTS * shape.k()];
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

  /** Screens the first {@code count} slots, and returns a bit for each survivor. */
  abstract long sift(int count, Thresholds thresholds);

  /** Fills the first {@code count} slots with successive random candidates, and screens them. */
  abstract long sift(long stream, long first, int count, Thresholds thresholds);

  /** The signature of a slot that survived. */
  final Signature signature(int slot) {
    int[] lags = new int[shape.k()];
    Arrays.setAll(lags, lag -> correlations[lag * SLOTS + slot]);
    return new Signature(shape.n(), rowSums[slot], lags);
  }

  /** The first row of 4M for a slot that survived. */
  final void entries(int slot, double[] row) {
    double bias = (double) (rowSums[slot] * rowSums[slot]) / shape.n();
    for (int lag = 0; lag < row.length; lag++) {
      row[lag] = correlations[lag * SLOTS + slot] - bias;
    }
  }
}
