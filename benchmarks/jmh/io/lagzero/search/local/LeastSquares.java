package io.lagzero.search.local;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** A linear model with named terms, fitted to measurements. */
public final class LeastSquares {
  private final String[] terms;
  private final List<double[]> rows = new ArrayList<>();
  private final List<double[]> values = new ArrayList<>();

  public LeastSquares(String... terms) {
    this.terms = terms.clone();
  }

  /** The time of the quickest of the walks 0, 1, … within a limit, which the JIT and other programs disturbed least. */
  public static double quickestNanos(LongConsumer walk, double limitNanos) {
    long begun = System.nanoTime();
    long least = Long.MAX_VALUE;
    for (long unit = 0; unit == 0 || System.nanoTime() - begun < limitNanos; unit++) {
      long start = System.nanoTime();
      walk.accept(unit);
      least = Math.min(least, System.nanoTime() - start);
    }
    return least;
  }

  /** Adds a measured value, with the value of each term. */
  public void add(double value, double... row) {
    values.add(new double[] {value});
    rows.add(row.clone());
  }

  /** The formula with its fitted coefficients. A term that was always 0 gets the coefficient 0. */
  public String fit() {
    if (rows.size() <= terms.length) {
      return "too few measurements; allow more time";
    }
    SimpleMatrix coefficients = new SimpleMatrix(rows.toArray(double[][]::new)).pseudoInverse()
        .mult(new SimpleMatrix(values.toArray(double[][]::new)));
    return IntStream.range(0, terms.length)
        .mapToObj(i -> String.format(Locale.ROOT, "%+.3g*%s", coefficients.get(i), terms[i]))
        .collect(Collectors.joining(" ", "", " (" + rows.size() + " sizes)"));
  }
}
