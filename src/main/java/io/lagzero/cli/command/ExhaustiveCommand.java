package io.lagzero.cli.command;

import io.lagzero.cli.option.BackendOptions;
import io.lagzero.cli.option.ProblemOptions;
import io.lagzero.cli.option.SizeOptions;
import io.lagzero.cli.option.SweepOptions;
import io.lagzero.cli.output.OutputOptions;
import io.lagzero.criteria.Problem;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.search.exhaustive.ExhaustiveSearch;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lagzero search exhaustive}. */
@Command(name = "exhaustive", sortOptions = false,
    description = "Prove the optimum by accounting for every sequence: N up to 64, or 32 under --model contrast.",
    footer = {"", "Examples:", "  lagzero search exhaustive -n 38 -k 18 --top 5",
        "  lagzero search exhaustive -n 40 -k 17 --ideal"})
final class ExhaustiveCommand implements Callable<Integer> {
  @Mixin
  private SizeOptions size;

  @Mixin
  private ProblemOptions problem;

  @Option(names = "--top", paramLabel = "T",
      description = "How many designs to list, distinct up to symmetry (default: 1).")
  private int top = 1;

  @Option(names = "--ideal", description = "Only ask whether ideal designs exist, and count them. Far faster.")
  private boolean ideal;

  @Option(names = "--seed", paramLabel = "S", hidden = true,
      description = "Accepted as in the other searches. The answer does not depend on it.")
  long seed;

  @Mixin
  private SweepOptions sweep;

  @Mixin
  private BackendOptions backend;

  @Mixin
  private OutputOptions output;

  @Override
  public Integer call() {
    Problem stated = problem.problem(size.n, size.k);
    SweepSpec spec = ideal ? SweepSpec.ideal(stated, top) : SweepSpec.exhaustive(stated, top);
    return sweep.run(ExhaustiveSearch.sweep(spec), backend, output);
  }
}
