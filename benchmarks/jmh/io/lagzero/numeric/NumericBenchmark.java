package io.lagzero.numeric;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Pays for the routines that exist twice: each is measured beside the general one, on the work of a local search.
 * LaneBenchmark does so for the factorisation in vector lanes. Remove a second routine if it stops winning.
 */
@State(Scope.Thread)
public class NumericBenchmark {
  /** Two types and 16 heights. */
  private static final int ORDER = 32;
  private static final int MOVES = 255;
  private static final int LISTED = 6;

  private final double[] matrix = IntStream.range(0, ORDER * ORDER)
      .mapToDouble(at -> 1.0 / (1 + Math.abs(at / ORDER - at % ORDER))).toArray();
  private final double[] factor = new double[ORDER * ORDER];
  private final double[] transposed = new double[ORDER * ORDER];
  private final double[][] inverse = new double[ORDER][ORDER];
  /** Enough lists that the branch predictor cannot learn them. */
  private final double[] estimates = new SplittableRandom(1).doubles(256 * MOVES).toArray();
  private final Comparator<Integer> byEstimate = Comparator.comparingDouble(move -> estimates[move]);
  private final Shortlist shortlist = new Shortlist(LISTED);
  private int first;

  @Benchmark
  public double inverseByFactor() {
    System.arraycopy(matrix, 0, factor, 0, matrix.length);
    Cholesky.factor(factor, 0, ORDER);
    Cholesky.invertFactor(factor, 0, ORDER, transposed);
    return Cholesky.dot(transposed, 0, 0, transposed.length);
  }

  @Benchmark
  public double inverseByBordering() {
    return Cholesky.inverseByBordering(matrix, ORDER, 0, inverse);
  }

  @Benchmark
  public int movesByBestK() {
    first = (first + MOVES) % estimates.length;
    BestK<Integer> best = new BestK<>(LISTED, byEstimate);
    double limit = Double.POSITIVE_INFINITY;
    for (int move = first; move < first + MOVES; move++) {
      if (estimates[move] < limit && best.add(move) && best.isFull()) {
        limit = estimates[best.worst()];
      }
    }
    return best.best();
  }

  @Benchmark
  public int movesByShortlist() {
    first = (first + MOVES) % estimates.length;
    shortlist.clear();
    for (int move = first; move < first + MOVES; move++) {
      if (shortlist.wants(estimates[move])) {
        shortlist.add(move, estimates[move]);
      }
    }
    return shortlist.move(0);
  }
}
