package io.lagzero.search.local;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
