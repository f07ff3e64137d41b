package io.lagzero.workflow;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.criteria.Spectrum;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.Internal;
import io.lagzero.engine.Backend;
import io.lagzero.engine.WorkerPool;
import io.lagzero.result.Legend;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.screen.Signatures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Scores every design of a stream with the reference, on all threads, and passes them on in order. For the circulant
 * models the back end computes each design's traces too, and a disagreement stops the run.
 */
@Internal
public final class AllScores {
  private static final int SYMBOLS_PER_BATCH = 1 << 20;
  private static final int DESIGNS_PER_BATCH = 1 << 13;

  private record Item(Problem problem, Design design, String origin, Legend legend) {}

  private final Backend backend;
  private final Consumer<ScoredDesign> each;
  private final List<Item> items = new ArrayList<>();
  private final long start = System.nanoTime();
  private boolean crossChecked;
  private long seen;
  private int symbols;

  public AllScores(Backend backend, Consumer<ScoredDesign> each) {
    this.backend = backend;
    this.each = each;
  }

  /** Takes the next design. */
  public void add(Problem problem, Design design, String origin, Legend legend) {
    items.add(new Item(problem, design, origin, legend));
    seen++;
    symbols += design.length();
    if (symbols >= SYMBOLS_PER_BATCH || items.size() == DESIGNS_PER_BATCH) {
      flush();
    }
  }

  /** Scores the designs that are still waiting, and returns the work done. */
  public Stats finish() {
    flush();
    return new Stats(crossChecked ? backend.name() : "reference", seen, (double) (System.nanoTime() - start) / 1e9,
        true);
  }

  private void flush() {
    ScoredDesign[] scored = new ScoredDesign[items.size()];
    WorkerPool.forEach(scored.length, backend.threads(), i -> {
      Item item = items.get(i);
      scored[i] = ScoredDesign.assess(item.problem(), item.design(), item.origin()).withLegend(item.legend());
    });
    Arrays.stream(scored).filter(design -> design.problem().model().hasSignature())
        .collect(Collectors.groupingBy(ScoredDesign::problem)).forEach(this::crossCheck);
    Arrays.stream(scored).forEach(each);
    items.clear();
    symbols = 0;
  }

  private void crossCheck(Problem problem, List<ScoredDesign> designs) {
    Signatures signatures = Signatures.of(problem, designs.stream().map(ScoredDesign::design).toList(), backend);
    double scale = 4.0 * problem.n();
    for (int i = 0; i < designs.size(); i++) {
      Spectrum spectrum = designs.get(i).score().spectrum();
      // With rests, the signature bounds the information matrix from above (Lemma 3.1); without, it is exact.
      boolean exact = signatures.signature(i).correlation(0) == problem.n();
      if (!agrees((double) signatures.scaledTrace(i) / scale, spectrum.trace(), exact) || !agrees(
          signatures.scaledTraceOfSquare(i).doubleValue() / (scale * scale), spectrum.traceOfSquare(), exact)) {
        throw new DisagreementException("the " + backend.name() + " back end and the reference disagree about the "
            + "traces of " + designs.get(i).origin());
      }
    }
    crossChecked = true;
  }

  private static boolean agrees(double fast, double reference, boolean exact) {
    return (exact ? Math.abs(reference - fast) : reference - fast) <= Rank.MARGIN * (1 + fast);
  }
}
