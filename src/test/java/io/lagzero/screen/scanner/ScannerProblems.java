package io.lagzero.screen.scanner;

import io.lagzero.criteria.Contrast;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Constraints;
import io.lagzero.design.Design;
import io.lagzero.testing.Known;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded scanner problems that mix all the model's options. */
public final class ScannerProblems {
  private static final double[] RHOS = {0, 0.3, -0.4, 0.9};

  private ScannerProblems() {}

  /** A row of the table of designs to beat. */
  public record Row(Problem problem, double phiA, Design design) {}

  /**
   * The designs that 30 s of annealing in NumPy found. They beat optseq2, which reached 1/Φ_A of 63.17, 40.75 and 59.64
   * on the first three problems, in 30,000, 10,000 and 2,000 tries.
   */
  public static List<Row> toBeat() {
    return Known.lines("scanner-to-beat.tsv").stream().skip(1).map(line -> line.split("\t")).map(row -> new Row(
        new Problem(Integer.parseInt(row[0]), Integer.parseInt(row[1]), new ScannerModel(Integer.parseInt(row[2]),
            Double.parseDouble(row[3]), Integer.parseInt(row[4]), false), Criterion.A),
        Double.parseDouble(row[5]), Design.parse(row[6]))).toList();
  }

  /** Every design of this length. */
  public static List<Design> all(int n, int types) {
    return IntStream.range(0, (int) Math.pow(types + 1, n))
        .mapToObj(index -> Design.of(n, t -> index / (int) Math.pow(types + 1, t) % (types + 1))).toList();
  }

  /** A model of up to so many types. Half have contrasts, which may be dependent, and a third weight detection. */
  public static ScannerModel model(SplittableRandom random, int mostTypes) {
    int types = 1 + random.nextInt(mostTypes);
    List<Contrast> contrasts = new ArrayList<>();
    for (int count = random.nextBoolean() ? 0 : 1 + random.nextInt(3); count > 0; count--) {
      List<Double> weights = new ArrayList<>(random.ints(types, -2, 3).asDoubleStream().boxed().toList());
      weights.set(random.nextInt(types), 1.0);
      contrasts.add(new Contrast("c" + count, weights));
    }
    return new ScannerModel(types, RHOS[random.nextInt(RHOS.length)], random.nextInt(-1, 4), random.nextBoolean(),
        contrasts, 3, random.nextInt(3) > 0 ? 0 : random.nextInt(1, 3) / 2.0);
  }

  /** Any kind of criterion that the model allows. */
  public static Criterion criterion(SplittableRandom random, ScannerModel model) {
    List<Criterion> all = List.of(Criterion.A, Criterion.D, Criterion.E, new Criterion.Phi(0.5), new Criterion.Phi(3),
        Criterion.MS, new Criterion.Type1("-log", value -> -Math.log(value)));
    return all.get(random.nextInt(model.detection() > 0 ? 5 : all.size()));
  }

  /** A problem of this length, which must be at least 30. */
  public static Problem problem(SplittableRandom random, int n) {
    ScannerModel model = model(random, 3);
    return new Problem(n, random.nextInt(2, 8), model, criterion(random, model));
  }

  /** The same with a high-pass filter, which has from 1 to N/3 terms. */
  public static Problem highPass(SplittableRandom random, int n) {
    ScannerModel model = model(random, 3);
    model = model.withHighPass(2 * n * model.tr() / random.nextDouble(0.5, n / 3.0), model.tr());
    return new Problem(n, random.nextInt(2, 6), model, criterion(random, model));
  }

  /** Loose constraints of every kind, which any length from 30 can meet. */
  public static Constraints constraints(SplittableRandom random, int n, int types) {
    int minGap = random.nextInt(3) == 0 ? 1 : 0;
    return new Constraints(random.nextBoolean() ? List.of() : Collections.nCopies(types, n / (2 + minGap) / types),
        random.nextBoolean() ? Constraints.UNLIMITED : random.nextInt(1, 4), minGap,
        random.nextBoolean() ? Constraints.UNLIMITED : random.nextInt(2, 5));
  }
}
