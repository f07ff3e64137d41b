package io.lagzero.report.plot;

import io.lagzero.report.svg.Axis;
import io.lagzero.report.svg.Chart;
import io.lagzero.report.svg.Pen;
import io.lagzero.report.svg.Plot;
import io.lagzero.report.svg.Series;
import io.lagzero.report.text.Words;
import io.lagzero.result.ScoredDesign;
import io.lagzero.theory.Verdict;
import io.lagzero.workflow.FamilyComparison;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Efficiency against N, for results that hold many lengths. */
public final class FamilyPlots {
  /** The series of designs that have no other. */
  public static final String UNNAMED = "design";
  /** The axis counts the nines of an efficiency up to here, and has the proven optima in a stripe above. */
  private static final int NINES = 5;
  private static final double OPTIMAL = NINES + 1.3;
  /** Half the height of the stripe that holds them. */
  private static final double BAND = 0.85;
  /** More series than this cannot be told apart. */
  private static final int MOST_SERIES = 16;
  private static final List<String> FAMILIES = FamilyComparison.families();
  /** The families in their own order, after the user's labels in that of the alphabet. */
  private static final Comparator<String> ORDER =
      Comparator.<String>comparingInt(FAMILIES::indexOf).thenComparing(Comparator.naturalOrder());

  private FamilyPlots() {}

  /** One plot for each K. */
  public static List<Plot> of(List<ScoredDesign> designs) {
    Map<Integer, List<ScoredDesign>> byK = designs.stream()
        .collect(Collectors.groupingBy(each -> each.problem().k(), TreeMap::new, Collectors.toList()));
    return byK.entrySet().stream().map(entry -> plot(entry.getKey(), entry.getValue())).toList();
  }

  /** For each K and family, how many lengths it reaches and proves. */
  public static List<List<String>> summary(List<ScoredDesign> designs) {
    List<List<String>> rows = new ArrayList<>(
        List.of(List.of("K", "family", "lengths", "proven optimal", "least efficiency", "median efficiency")));
    designs.stream().map(each -> each.problem().k()).distinct().sorted().forEach(k ->
        byFamily(designs.stream().filter(each -> each.problem().k() == k).toList()).forEach((family, members) -> {
          List<Verdict> verdicts = bestByLength(members).values().stream().map(ScoredDesign::verdict)
              .sorted(Comparator.comparingDouble(verdict -> Objects.requireNonNullElse(verdict.efficiency(), -1.0)))
              .toList();
          rows.add(List.of(k.toString(), family, Integer.toString(verdicts.size()),
              Long.toString(verdicts.stream().filter(Verdict::isOptimal).count()), Words.verdict(verdicts.get(0)),
              Words.verdict(verdicts.get((verdicts.size() - 1) / 2))));
        }));
    return rows;
  }

  private static Plot plot(int k, List<ScoredDesign> designs) {
    boolean proven = designs.stream().allMatch(each -> each.verdict().efficiency() != null);
    SortedMap<Integer, ScoredDesign> best = bestByLength(designs);
    List<Series> series = new ArrayList<>();
    List<List<String>> table = new ArrayList<>(List.of(List.of("N", "family", "value", "efficiency")));
    Map<String, List<ScoredDesign>> families = byFamily(designs);
    for (Map.Entry<String, List<ScoredDesign>> family : families.entrySet()) {
      // Proven optima all lie at one height, so each family gets a lane of its own there.
      double lane = OPTIMAL + 2 * BAND * ((series.size() + 1.0) / (families.size() + 1) - 0.5);
      SortedMap<Double, Double> points = new TreeMap<>();
      bestByLength(family.getValue()).forEach((n, each) -> {
        double loss = proven ? 1 - Objects.requireNonNull(each.verdict().efficiency())
            : loss(each.score().value(), Objects.requireNonNull(best.get(n)).score().value());
        boolean top = proven ? each.verdict().isOptimal() : loss <= 0;
        points.put((double) n, top ? lane : Math.min(NINES, -Math.log10(Math.max(0, loss))));
      });
      series.add(new Series(pen(family.getKey(), series.size(), best.size()), Series.Style.MARKS, points));
    }
    designs.forEach(each -> table.add(List.of(Integer.toString(each.problem().n()), each.origin(),
        Words.number(each.score().value(), 8), Words.verdict(each.verdict()))));
    SortedMap<Double, String> ticks = new TreeMap<>(Map.of(0.0, "0%", 1.0, "90%", 2.0, "99%", 3.0, "99.9%",
        4.0, "99.99%", (double) NINES, "99.999%", OPTIMAL, proven ? "optimal" : "best"));
    Pen stripe = new Pen(proven ? "proven optimal" : "best at its length", "#e2f4ec", Pen.Shape.SWATCH);
    String subject = families.size() == 1 ? "each length's design" : "each family's best member";
    String caption = (proven ? "The proven lower bound on the efficiency of " + subject + "."
        : "The efficiency of " + subject + ", relative to the best design listed at its length.")
        + " Each step up divides the loss by ten, and values above 99.999% are drawn on that line.";
    return new Plot("efficiency-k" + k, "Efficiency against N at K\u00a0=\u00a0" + k, caption,
        new Chart(Axis.around("N, the number of time points", best.firstKey(), best.lastKey(), true, ""),
            new Axis("", 0, OPTIMAL + BAND, ticks), series,
            new Chart.Band(stripe, OPTIMAL - BAND, OPTIMAL + BAND)), true, table);
  }

  /** One less the ratio of two values, in a form that also holds where a criterion's values are zero or negative. */
  private static double loss(double value, double best) {
    if (Double.isInfinite(value)) {
      return 1;
    }
    return value == best ? 0 : Math.min(1, (value - best) / Math.max(Math.abs(value), Math.abs(best)));
  }

  private static Pen pen(String family, int place, int lengths) {
    boolean crowded = lengths > 80;
    return switch (family) {
      case "block" -> new Pen(family, "#8c6d31", crowded ? Pen.Shape.SPECK : Pen.Shape.DASH);
      case "random" -> new Pen("best of random", Pen.PALE, crowded ? Pen.Shape.SPECK : Pen.Shape.SQUARE);
      case UNNAMED -> new Pen(family, Pen.INK, crowded ? Pen.Shape.SPECK : Pen.Shape.RING);
      default -> Pen.numbered(family, FAMILIES.contains(family) ? FAMILIES.indexOf(family) : FAMILIES.size() + place);
    };
  }

  private static Map<String, List<ScoredDesign>> byFamily(List<ScoredDesign> designs) {
    Map<String, List<ScoredDesign>> series = designs.stream()
        .collect(Collectors.groupingBy(FamilyPlots::family, () -> new TreeMap<>(ORDER), Collectors.toList()));
    return series.size() > MOST_SERIES ? Map.of(UNNAMED, designs) : series;
  }

  /** An origin is only a label: nothing is read into it. */
  private static String family(ScoredDesign design) {
    return design.member() != null ? design.member().family() : design.origin().isEmpty() ? UNNAMED : design.origin();
  }

  /** The best design at each length. */
  private static SortedMap<Integer, ScoredDesign> bestByLength(List<ScoredDesign> designs) {
    return designs.stream().collect(Collectors.toMap(each -> each.problem().n(), each -> each,
        (left, right) -> right.score().rank().compareTo(left.score().rank()) < 0 ? right : left, TreeMap::new));
  }
}
