package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.Screen;
import java.util.List;

/** The screen of one CPU thread for hrf and contrast designs that the host holds. */
public final class CirculantScreen implements Screen {
  private final Problem problem;
  private final SurvivorScorer scorer;

  public CirculantScreen(Problem problem) {
    this.problem = problem;
    this.scorer = new SurvivorScorer(problem);
  }

  @Override
  public void offer(List<Design> batch, long[] ordinals, BestDesigns best) {
    batch.forEach(problem::check);
    for (int first = 0; first < batch.size(); first += SequenceBlock.SLOTS) {
      offerBlock(batch, first, ordinals, best);
    }
  }

  private void offerBlock(List<Design> batch, int first, long[] ordinals, BestDesigns best) {
    int count = scorer.block.fill(batch, first);
    scorer.offer(count, scorer.thresholds(best), slot -> ordinals[first + slot], slot -> batch.get(first + slot), best);
  }
}
