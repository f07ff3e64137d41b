package io.lagzero.cli.command;

import io.lagzero.Lagzero;
import io.lagzero.cli.option.ProblemOptions;
import io.lagzero.cli.option.SizeOptions;
import io.lagzero.cli.output.HelpOptions;
import io.lagzero.cli.output.OutputOptions;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.family.Family;
import io.lagzero.family.Recipe;
import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lagzero construct}. */
@Command(name = "construct", description = {"Build one design of an algebraic family.",
    "-n is the length before insertion. With -k it prints the score and verdict too. Without, JSON and CSV take the "
        + "largest K for which the design is proven optimal."},
    footer = {"", "Examples:", "  lagzero construct paley -n 151", "  lagzero construct paley -n 131 --insert 1 -k 9",
        "  lagzero construct m-sequence -n 255 --polynomial 'x^8+x^6+x^5+x+1'"})
@HelpOptions(common = "-n -k --insert --out")
final class ConstructCommand implements Runnable {
  @Parameters(paramLabel = "FAMILY", completionCandidates = Names.class, description = "${COMPLETION-CANDIDATES}.")
  private String family = "";

  @Mixin
  private SizeOptions size;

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
  private ProblemOptions options;

  @Mixin
  private OutputOptions output;

  /** The families' names, for the help and for shell completion. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Family.values()).map(Family::label).iterator();
    }
  }

  @Override
  public void run() {
    Recipe recipe = new Recipe(Family.parse(family), size.lengthBefore(zeros), zeros, polynomial, decimation, position);
    Design design = recipe.build(options.model());
    Integer k = size.optionalK();
    Problem problem = size.problem(options, design.length(), k == null ? 1 : k);
    output.setTr(size.tr());
    if (k != null) {
      output.emit(Lagzero.construct(recipe, problem));
    } else if (output.json() || output.csv() || output.file() != null) {
      output.emit(Lagzero.constructForLargestK(recipe, problem), out -> out.println(design));
    } else {
      output.out().println(design);
    }
  }
}
