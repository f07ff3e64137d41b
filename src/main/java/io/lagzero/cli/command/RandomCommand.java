package io.lagzero.cli.command;

import io.lagzero.cli.option.BackendOptions;
import io.lagzero.cli.option.ProblemOptions;
import io.lagzero.cli.option.SizeOptions;
import io.lagzero.cli.option.SweepOptions;
import io.lagzero.cli.option.TrOption;
import io.lagzero.cli.option.Values;
import io.lagzero.cli.output.OutputOptions;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.workflow.Sweeps;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code search random}. */
@Command(name = "random", sortOptions = false,
    description = "Screen seeded random sequences, and report exactly the best of them.",
    footer = {"", "Example:", "  lagzero search random -n 255 -k 16 --count 1e9 --top 10"})
final class RandomCommand implements Callable<Integer> {
  @Mixin
  private SizeOptions size;

  @Option(names = "--count", required = true, paramLabel = "C", converter = Values.Count.class,
      description = "The number of candidates, such as 1e9.")
  private long count;

  @Option(names = "--top", paramLabel = "T", description = "The number of designs to report (default: 1).")
  private int top = 1;

  @Option(names = "--seed", paramLabel = "S", description = "The seed of the candidates (default: 0).")
  private long seed;

  @Mixin
  private ProblemOptions problem;

  @Mixin
  private TrOption tr;

  @Mixin
  private SweepOptions sweep;

  @Mixin
  private BackendOptions backend;

  @Mixin
  private OutputOptions output;

  @Override
  public Integer call() {
    output.setTr(tr.seconds());
    SweepSpec spec = SweepSpec.random(problem.problem(size.n, size.k, tr.seconds()), count, seed, top);
    return sweep.run(Sweeps.of(spec), backend, output);
  }
}
