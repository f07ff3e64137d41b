package io.lagzero.cli.command;

import io.lagzero.cli.option.ProblemOptions;
import io.lagzero.cli.output.OutputOptions;
import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.family.Constructions;
import io.lagzero.family.Family;
import io.lagzero.family.Recipe;
import io.lagzero.result.FamilyMember;
import io.lagzero.result.Result;
import io.lagzero.result.ResultFile;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.Stats;
import io.lagzero.theory.Ideals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Builds one design of a family. */
@Command(name = "construct", description = {"Build one design of an algebraic family.",
    "Without -k it prints the sequence alone; with -k, its score and verdict too."},
    footer = {"", "Examples:", "  lagzero construct paley -n 151", "  lagzero construct paley -n 131 --insert 1 -k 9",
        "  lagzero construct m-sequence -n 255 --polynomial 'x^8+x^6+x^5+x+1'"})
final class ConstructCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FAMILY", completionCandidates = Names.class, description = "${COMPLETION-CANDIDATES}.")
  private String family = "";

  @Option(names = "-n", required = true, paramLabel = "N", description = "The length before insertion.")
  private int n;

  @Option(names = "-k", paramLabel = "K",
      description = "The number of HRF heights (in JSON by default: the most for which the design is proven optimal).")
  private @Nullable Integer k;

  @Option(names = "--insert", paramLabel = "1|2",
      description = "Lengthen the longest run of zeros by 1 (Theorem 2.3) or by 2 (Theorem 2.4).")
  private int zeros;

  @Option(names = "--at", paramLabel = "P", description = "Insert after the first P symbols instead.")
  private @Nullable Integer position;

  @Option(names = "--decimate", paramLabel = "U", description = "Take every U-th symbol, cyclically, before inserting.")
  private int decimation = 1;

  @Option(names = "--polynomial", paramLabel = "F",
      description = "The primitive polynomial of an m-sequence, as x^4+x+1 or 0x13 (default: the least).")
  private @Nullable String polynomial;

  @Mixin
  private ProblemOptions options = new ProblemOptions();

  @Mixin
  private OutputOptions output = new OutputOptions();

  /** The families' names, for the help and for shell completion. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Family.values()).map(Family::label).iterator();
    }
  }

  @Override
  public Integer call() {
    Recipe recipe = new Recipe(Family.parse(family), n, zeros, polynomial, decimation, position);
    Design design = recipe.build(options.model());
    Problem problem = options.problem(design.length(), k == null ? 1 : k);
    if (k == null) {
      output.emit(() -> ResultFile.toJson(assess(problem, design, recipe), output.command()),
          out -> out.println(design));
    } else {
      output.emit(assess(problem, design, recipe));
    }
    return 0;
  }

  private Result assess(Problem asked, Design design, Recipe recipe) {
    long start = System.nanoTime();
    List<String> notes = new ArrayList<>();
    Problem problem = asked;
    int proven = 0;
    if (Ideals.applies(asked) && asked.constraints().isNone()) {
      proven = Constructions.provenUpTo(asked, design);
      if (proven > 0) {
        notes.add("This design is proven optimal under criterion " + asked.objective() + " for every K up to " + proven
            + ".");
      }
      problem = k == null ? options.problem(asked.n(), Math.max(1, proven)) : asked;
    } else if (k == null) {
      throw new BadInputException("give -k: with the scanner model or with constraints, a result needs it");
    }
    ScoredDesign scored = ScoredDesign.assess(problem, design, recipe.origin()).withMember(FamilyMember.of(recipe));
    return new Result(List.of(scored.withVerdict(scored.verdict().withOptimalUpToK(proven))),
        new Stats("reference", 1, (double) (System.nanoTime() - start) / 1e9, true), notes, null);
  }
}
