package io.lagzero.result;

import io.lagzero.result.sweep.SweepState;
import java.math.BigDecimal;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * What a command found.
 *
 * @param designs the designs; a search lists the best first
 * @param stats the work behind them
 * @param notes sentences for the user, such as why nothing was proven
 * @param sweep the random or exhaustive search behind them, with its state, for merging and for running it again
 */
public record Result(List<ScoredDesign> designs, Stats stats, List<String> notes, @Nullable SweepState sweep) {
  public Result {
    designs = List.copyOf(designs);
    notes = List.copyOf(notes);
  }

  /** A result without notes that no random or exhaustive search stands behind. */
  public Result(List<ScoredDesign> designs, Stats stats) {
    this(designs, stats, List.of(), null);
  }

  /** The same result, whose designs have this TR. Null changes nothing. */
  public Result withTr(@Nullable BigDecimal seconds) {
    return new Result(designs.stream().map(each -> each.withLegend(each.legend().withTr(seconds))).toList(), stats,
        notes, sweep);
  }

  /** The first design, which after a search is the best. */
  public ScoredDesign best() {
    if (designs.isEmpty()) {
      throw new NoSuchElementException("the result holds no design");
    }
    return designs.get(0);
  }
}
