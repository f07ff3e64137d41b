package io.lagzero.search.local.general;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.design.Limits;
import io.lagzero.design.Rotations;
import io.lagzero.family.Constructions;
import io.lagzero.family.Family;
import io.lagzero.family.Recipe;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.search.random.Sampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Designs to start walks from: those handed in, such as circulant optima; m-sequences over Q + 1 symbols; block designs
 * if detection counts; and random ones. All are rotated at random, since the scanner model tells rotations apart.
 *
 * <p>Without a pre-scan period most starts end in K − 1 rests, which make X circulant. A walk holds that ending, and a
 * short second walk is free to change it.
 */
final class StartingDesigns {
  private final Problem problem;
  private final int n;
  private final int types;
  private final List<Design> given;
  private final List<Design> cycles = new ArrayList<>();
  private final boolean blocks;
  /** The share of a uniform design's events that the best mix of types and rest keeps. */
  private final double kept;
  private final LongFunction<Design> sampler;
  /** Draws designs with a quiet ending; null where the model or the counts leave no use for one. */
  private final @Nullable LongFunction<Design> endingQuietly;

  StartingDesigns(Problem problem, List<Design> given, long seed) {
    this.problem = problem;
    n = problem.n();
    types = problem.model().types();
    this.given = given.stream().filter(each -> each.length() == n && each.highestSymbol() <= types).toList();
    blocks = problem.model().asScanner().detection() > 0;
    sampler = Sampler.of(problem, seed);
    // When each type is compared with rest, Φ_p wants rest Q^(p/(p + 1)) times as often as a type.
    Allowance allowed = problem.criterion().allows();
    kept = problem.constraints().isNone() && problem.model().asScanner().contrasts().isEmpty() && allowed.isPhi()
        ? (types + 1) / (types + Math.pow(types, 1 - 1 / (allowed.power() + 1))) : 1;
    Constraints quiet = problem.constraints().withEndRests(Math.max(problem.k() - 1, problem.constraints().endRests()));
    endingQuietly = problem.model().prescan() || quiet.conflict(n).isPresent() ? null
        : Sampler.of(n, types, quiet, seed);
    cycles.addAll(this.given);
    addMSequences();
  }

  /** Those just shorter and longer than N. If Q + 1 is no prime power the next one serves, with more rests. */
  private void addMSequences() {
    for (int symbols = types + 1; symbols <= Limits.MAX_TYPES && cycles.size() == given.size(); symbols++) {
      for (int power = symbols * symbols; power - 1 <= Limits.MAX_N && power / symbols <= n; power *= symbols) {
        Model alphabet = new ScannerModel(symbols - 1, 0, 0, true);
        Problem fitting = new Problem(power - 1, 1, alphabet, Criterion.A);
        Recipe recipe = new Recipe(Family.M_SEQUENCE, power - 1, 0);
        if (power * symbols > n && Constructions.recipes(fitting).contains(recipe)) {
          cycles.add(recipe.build(alphabet).map(symbol -> symbol > types ? 0 : symbol));
        }
      }
    }
  }

  /** The designs handed in that the constraints admit, once they are rotated to end in enough rests. */
  List<Design> given() {
    int rests = problem.constraints().endRests();
    return given.stream().flatMap(design -> Rotations.endingInRests(design, rests).stream())
        .filter(problem.constraints()::admits).toList();
  }

  /**
   * Whether a quiet ending is the better first guess. Without a pre-scan period, K − 1 final rests make X circulant,
   * and cost nothing to first order if the best mix of symbols has rests anyway.
   */
  boolean favoursQuietEnding() {
    ScannerModel model = problem.model().asScanner();
    return model.detection() < 1 && (model.contrasts().isEmpty() || model.contrasts().stream()
        .anyMatch(each -> Math.abs(each.weights().stream().mapToDouble(Double::doubleValue).sum()) > 1e-9));
  }

  /** An admitted design, which ends in K − 1 rests if that is asked and possible. Any thread may ask. */
  byte[] draw(SplitMix64 random, boolean quietEnding) {
    LongFunction<Design> source = quietEnding && endingQuietly != null ? endingQuietly : sampler;
    int kind = random.nextInt(cycles.size() + (blocks ? 3 : 1));
    if (kind != cycles.size()) {
      byte[] symbols = (kind < cycles.size() ? rotated(cycles.get(kind), random) : block(random)).symbols();
      Arrays.fill(symbols, quietEnding && endingQuietly != null ? n - problem.k() + 1 : n, n, (byte) 0);
      Arrays.fill(symbols, n - problem.constraints().endRests(), n, (byte) 0);
      if (problem.constraints().admits(Design.of(symbols))) {
        return random.nextInt(4) == 0 ? symbols : thinned(symbols, random);
      }
    }
    return thinned(source.apply(random.nextLong()).symbols(), random);
  }

  private byte[] thinned(byte[] symbols, SplitMix64 random) {
    for (int t = 0; kept < 1 && t < n; t++) {
      symbols[t] = random.nextDouble() < kept ? symbols[t] : 0;
    }
    return symbols;
  }

  /** N points of a cycle, from any place and in either direction. */
  private Design rotated(Design cycle, SplitMix64 random) {
    int from = random.nextInt(cycle.length());
    int step = random.nextInt(2) == 0 ? 1 : -1;
    return Design.of(n, t -> cycle.symbol(Math.floorMod(from + step * t, cycle.length())));
  }

  /** Blocks of one length go round the types, with a block of rest after each, after each round, or never. */
  private Design block(SplitMix64 random) {
    int length = 1 + random.nextInt(2 * problem.k());
    int from = random.nextInt(n);
    int spacing = problem.constraints().minGap() + 1;
    int rests = random.nextInt(3);
    return Design.of(n, t -> {
      int block = (from + t) / length;
      return t % spacing != 0 ? 0 : switch (rests) {
        case 0 -> block % 2 == 0 ? 0 : block / 2 % types + 1;
        case 1 -> block % (types + 1);
        default -> block % types + 1;
      };
    });
  }
}
