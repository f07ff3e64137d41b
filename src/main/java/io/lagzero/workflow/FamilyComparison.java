package io.lagzero.workflow;

import io.lagzero.criteria.Problem;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import io.lagzero.design.Setting;
import io.lagzero.engine.Backend;
import io.lagzero.family.Constructions;
import io.lagzero.family.Family;
import io.lagzero.family.Members;
import io.lagzero.family.Recipe;
import io.lagzero.result.FamilyMember;
import io.lagzero.result.Result;
import io.lagzero.result.ScoredDesign;
import io.lagzero.result.SearchVerdicts;
import io.lagzero.result.Stats;
import io.lagzero.result.sweep.SweepSpec;
import io.lagzero.screen.BestDesigns;
import io.lagzero.search.Draft;
import io.lagzero.search.Monitor;
import io.lagzero.search.Phase;
import io.lagzero.search.sweep.SweepRun;
import io.lagzero.theory.Verdict;
import io.lagzero.theory.exact.ExactOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Sets each family's best member beside the best block design, the best of many random ones, and a searched design. */
@Internal
public final class FamilyComparison {
  private static final String BLOCK = "block";
  private static final String RANDOM = "random";
  private static final String DESIGN = "design";

  private final Settings settings;
  private final Backend backend;
  private final Monitor quiet;
  private final BestListed listed;
  private long searched;

  /**
   * What to compare.
   *
   * @param families the rows wanted, out of {@link FamilyComparison#families()}
   * @param count how many random designs the row {@code random} is the best of
   * @param time how long the row {@code design} may search, at each size
   * @param seed the seed of both
   */
  public record Settings(List<String> families, long count, Duration time, long seed) {
    public Settings {
      families = List.copyOf(families);
      for (String family : families) {
        if (!FamilyComparison.families().contains(family)) {
          throw new BadInputException(
              "unknown family '" + family + "': use " + String.join(", ", FamilyComparison.families()));
        }
      }
    }
  }

  private FamilyComparison(Settings settings, Backend backend, Monitor monitor) {
    this.settings = settings;
    this.backend = backend;
    this.quiet = monitor.stopOnly();
    listed = new BestListed(backend, quiet::stopRequested);
  }

  /** The names of all rows, in their order. */
  public static List<String> families() {
    return Stream.concat(Arrays.stream(Family.values()).map(Family::label), Stream.of(BLOCK, RANDOM, DESIGN)).toList();
  }

  /** The family of a row, without the inserted zeros; empty for a design of none. */
  public static String family(ScoredDesign row) {
    return row.member() == null ? "" : row.member().family();
  }

  /** Whether these designs are the rows of a comparison. */
  public static boolean isComparison(List<ScoredDesign> designs) {
    return designs.stream().map(FamilyComparison::family).distinct().allMatch(families()::contains);
  }

  /** The rows of each problem in turn. If the monitor stops it, the result holds the problems that were finished. */
  public static Result run(List<Problem> problems, Settings settings, Backend backend, Monitor monitor) {
    long start = System.nanoTime();
    FamilyComparison comparison = new FamilyComparison(settings, backend, monitor);
    List<ScoredDesign> rows = new ArrayList<>();
    int done = 0;
    monitor.phase(Phase.SEARCHING);
    for (Problem problem : problems) {
      List<ScoredDesign> more = comparison.rows(problem);
      if (monitor.stopRequested()) {
        break;
      }
      rows.addAll(more);
      Draft finished = new Draft(rows, List.of(), backend.name());
      monitor.draft(() -> finished);
      monitor.progress((double) ++done / problems.size(), comparison.candidates(), Double.POSITIVE_INFINITY);
    }
    boolean complete = done == problems.size();
    List<String> notes = new ArrayList<>();
    if (!complete) {
      notes.add("Stopped after " + done + " of " + problems.size() + " sizes.");
    }
    long open = rows.stream().filter(row -> family(row).equals(DESIGN) && !row.verdict().isOptimal()).count();
    if (open > 0) {
      notes.add("The time for the row `design` ran out at " + open + " of " + done + " sizes. A longer " + Setting.TIME
          + " may improve it.");
    }
    if (complete && rows.isEmpty()) {
      boolean constrained = problems.stream().anyMatch(problem -> !problem.constraints().isNone());
      notes.add("None of these families has a design of these lengths"
          + (constrained ? " that obeys the constraints." : "."));
    }
    return new Result(rows,
        new Stats(backend.name(), comparison.candidates(), (double) (System.nanoTime() - start) / 1e9, complete),
        notes, null);
  }

  private long candidates() {
    return searched + listed.candidates();
  }

  private List<ScoredDesign> rows(Problem problem) {
    List<ScoredDesign> rows = new ArrayList<>();
    for (Recipe recipe : Constructions.recipes(problem)) {
      if (settings.families().contains(recipe.family().label())) {
        Members members = new Members(recipe, problem.model());
        listed.member(problem, members).ifPresent(best -> rows.add(named(confirm(problem, best.entry()), best)));
      }
    }
    if (settings.families().contains(BLOCK)) {
      listed.block(problem).map(entry -> named(confirm(problem, entry), BLOCK, "length " + entry.ordinal()))
          .ifPresent(rows::add);
    }
    if (settings.families().contains(RANDOM)) {
      first(SweepRun.run(Sweeps.of(SweepSpec.random(problem, settings.count(), settings.seed(), 1)), backend, quiet))
          .ifPresent(row -> rows.add(named(row, RANDOM, "best of " + settings.count())));
    }
    if (settings.families().contains(DESIGN)) {
      first(Designer.design(problem, 1, settings.seed(), settings.time(), backend, quiet)).ifPresent(designed -> {
        rows.replaceAll(row -> besideOptimum(row, designed));
        rows.add(named(designed, DESIGN, ""));
      });
    }
    return rows;
  }

  /** Where an exhaustive search has found the optimum, every row is measured against that and not against a bound. */
  private static ScoredDesign besideOptimum(ScoredDesign row, ScoredDesign designed) {
    Verdict proof = designed.verdict();
    if (!proof.isOptimal() || !proof.restsOnSearch()) {
      return row;
    }
    boolean ties = row.score().value() <= designed.score().rank().ceiling()
        && ExactOrder.decide(row.problem(), row.design(), designed.design()).equals(OptionalInt.of(0));
    return SearchVerdicts.beside(row, designed.score(), ties);
  }

  private static ScoredDesign named(ScoredDesign row, String family, String choice) {
    return row.withMember(new FamilyMember(family, 0, choice))
        .withOrigin(family + (choice.isEmpty() ? "" : " (" + choice + ")"));
  }

  private static ScoredDesign named(ScoredDesign row, BestListed.Member best) {
    Recipe recipe = best.recipe();
    return row.withOrigin(best.origin()).withMember(
        new FamilyMember(recipe.family().label(), recipe.zeros(), (recipe.options() + best.alignment()).strip()));
  }

  private static ScoredDesign confirm(Problem problem, BestDesigns.Entry entry) {
    BestDesigns ranking = new BestDesigns(problem, 1);
    ranking.offer(entry.design(), entry.rank(), entry.ordinal());
    return ranking.confirm(each -> "").get(0);
  }

  private Optional<ScoredDesign> first(Result result) {
    searched += result.stats().candidates();
    return result.designs().stream().findFirst();
  }
}
