package io.lagzero;

import io.lagzero.criteria.Problem;
import io.lagzero.result.Result;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;

/** A whole exhaustive proof on all cores, once the JIT has compiled it. */
public class ProofBenchmark {
  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  public Result exhaustive() {
    try (Lagzero lagzero = Lagzero.open("cpu")) {
      return lagzero.searchExhaustive(Problem.hrf(38, 18), SearchOptions.DEFAULT);
    }
  }
}
