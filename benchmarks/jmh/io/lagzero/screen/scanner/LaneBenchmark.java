package io.lagzero.screen.scanner;

import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Pays for the Cholesky factorisation in vector lanes. It does the work of NumericBenchmark.inverseByFactor. */
@State(Scope.Thread)
public class LaneBenchmark {
  private static final int ORDER = 32;

  private final float[] entries = new float[ORDER];
  private final float[][][] matrix = Lanes.triangle(ORDER);
  private final LaneCriteria criteria = new LaneCriteria(ORDER);

  public LaneBenchmark() {
    for (int lag = 0; lag < ORDER; lag++) {
      entries[lag] = 1f / (1 + lag);
    }
  }

  @Benchmark
  @OperationsPerInvocation(Lanes.WIDTH)
  public double[] inverseInLanes() {
    for (int row = 0; row < ORDER; row++) {
      for (int column = 0; column <= row; column++) {
        Arrays.fill(matrix[row][column], entries[row - column]);
      }
    }
    return criteria.byPhi(matrix, 0, 1);
  }
}
