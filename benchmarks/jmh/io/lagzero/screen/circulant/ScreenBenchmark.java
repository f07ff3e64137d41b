package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Reference;
import io.lagzero.criteria.Score;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Design;
import io.lagzero.design.Signature;
import io.lagzero.numeric.tile.TileLoops;
import io.lagzero.numeric.tile.VectorApi;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.SignatureSpectrum;
import java.util.SplittableRandom;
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
  /** About as many as a list of a tile has at this size. */
  private static final int PLANES = 64;

  private final SequenceShape shape = SequenceShape.of(PROBLEM);
  private final RandomCandidates candidates = new RandomCandidates(shape, 1);
  private final SequenceBlock block = new SequenceBlock(shape);
  private final TraceFilter traces = new TraceFilter();
  private final TileLoops loops = VectorApi.loops().orElseThrow();
  private final int[] planes = new SplittableRandom(1).ints((long) PROBLEM.n() * loops.width()).toArray();
  private final char[] list = new char[PLANES];
  private final int[] counters = new int[2 * TileLoops.DIGITS * loops.width()];
  private final Design design = candidates.design(0);
  private final Signature signature = Signature.ofBinary(design, PROBLEM.k());
  private Thresholds thresholds;

  @Setup
  public void setUp() {
    BestDesigns best = new BestDesigns(PROBLEM, 10);
    RandomCpuWorker.factory(PROBLEM, candidates, 0, 0, best, () -> {}).get().run(0, 100_000_000);
    thresholds = new Thresholds(shape, PROBLEM.criterion(), best.cutoff());
    for (int i = 0; i < PLANES; i++) {
      list[i] = (char) (4 * i * loops.width());
    }
    for (int slot = 0; slot < SequenceBlock.SLOTS; slot++) {
      block.put(slot, candidates.planes(slot));
    }
  }

  @Benchmark
  @OperationsPerInvocation(PLANES)
  public int[] addPlanes() {
    loops.count(planes, list, 0, PLANES, counters, 0, counters.length / 2);
    return counters;
  }

  @Benchmark
  @Fork(jvmArgsAppend = "-XX:UseAVX=2")
  @OperationsPerInvocation(PLANES)
  public int[] addPlanesWithAvx2() {
    return addPlanes();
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
