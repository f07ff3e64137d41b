package io.lagzero;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.result.Result;
import io.lagzero.screen.Screens;
import io.lagzero.screen.Signatures;
import java.util.List;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The library's calls on a batch of designs that the host holds. */
@State(Scope.Benchmark)
public class BatchBenchmark {
  private static final Problem PROBLEM = Problem.hrf(255, 16);
  private static final int SIZE = 1 << 17;

  @Param({"cpu", "opencl"})
  public String backend;

  private final List<Design> designs = LongStream.range(0, SIZE).mapToObj(Screens.uniform(PROBLEM, 1)).toList();
  private Lagzero lagzero;

  @Setup
  public void open() {
    lagzero = Lagzero.open(backend);
  }

  @TearDown
  public void close() {
    lagzero.close();
  }

  @Benchmark
  @OperationsPerInvocation(SIZE)
  public Signatures signatures() {
    return lagzero.signatures(PROBLEM, designs);
  }

  @Benchmark
  @OperationsPerInvocation(SIZE)
  public Result bestTen() {
    return lagzero.best(PROBLEM, designs, 10);
  }
}
