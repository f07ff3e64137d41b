package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.Score;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.numeric.sliced.PlaneSum;
import io.lagzero.numeric.sliced.SlicedRows;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.SignatureSpectrum;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The stages of the CPU's screen, with the cut-off that a hundred million candidates leave. */
@State(Scope.Thread)
public class ScreenBenchmark {
  private static final Problem PROBLEM = Problem.hrf(255, 16);
  private static final int ROWS = 8192;

  private final SequenceShape shape = SequenceShape.of(PROBLEM);
  private final RandomCandidates candidates = new RandomCandidates(shape, 1);
  private final SequenceBlock block = new SequenceBlock(shape);
  private final TraceFilter traces = new TraceFilter();
  private final SlicedRows rows = new SlicedRows(PROBLEM.n());
  private final PlaneSum sum = new PlaneSum(rows.capacity());
  private final Design design = candidates.design(0);
  private final Signature signature = Signature.ofBinary(design, PROBLEM.k());
  private Thresholds thresholds;

  @Setup
  public void setUp() {
    BestDesigns best = new BestDesigns(PROBLEM, 10);
    RandomCpuWorker.factory(PROBLEM, candidates, 0, best).get().run(0, 100_000_000);
    thresholds = new Thresholds(shape, PROBLEM.criterion(), best.cutoff());
    rows.load(ROWS, (first, count, into) -> Arrays.setAll(into, w -> SplitMix64.word(first, w)));
    for (int slot = 0; slot < SequenceBlock.SLOTS; slot++) {
      block.put(slot, candidates.planes(slot));
    }
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public int[] countLag() {
    sum.clear(PlaneSum.placesFor(PROBLEM.n()), rows.length());
    rows.count(1, sum);
    sum.finish();
    return sum.digit(1);
  }

  @Benchmark
  @Fork(jvmArgsAppend = "-XX:UseAVX=2")
  @OperationsPerInvocation(ROWS)
  public int[] countLagWithAvx2() {
    return countLag();
  }

  @Benchmark
  @OperationsPerInvocation(SequenceBlock.SLOTS)
  public int traceFilter() {
    return traces.filter(block, SequenceBlock.SLOTS, thresholds);
  }

  @Benchmark
  public Spectrum eigenvalues() {
    return SignatureSpectrum.of(signature);
  }

  @Benchmark
  public Score reference() {
    return Reference.score(PROBLEM, design);
  }
}
