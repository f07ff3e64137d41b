package io.lagzero.criteria;

import io.lagzero.design.BadInputException;
import io.lagzero.design.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/**
 * Rewrites the Q types as Q channels, so that the contrasts are the coefficients of the last channels and the first
 * are nuisance. With β = C⁺θ + Bη, where B spans the null space of C, the information on θ = Cβ is (C M⁻ C′)⁻¹ if C is
 * estimable, and is singular if not. Equation (3.2) is the case C = (1, −1).
 *
 * <p>The m contrasts may be dependent, as all pairwise differences are. They are replaced by s independent rows with
 * Gram matrix C′C·s/m, which keeps Φ_A the mean variance of the m contrasts.
 */
@Internal
public final class Coding {
  private static final double DEPENDENT = 1e-10;
  private static final double DISTINCT = 1e-4;
  /** The variances of the contrasts differ by its square, and must stay far from looking singular. */
  private static final double CONDITION = 1e4;

  private final double[][] codes;
  private final double[][] rows;

  private Coding(double[][] codes, double[][] rows) {
    this.codes = codes;
    this.rows = rows;
  }

  /** The channels of a model. */
  public static Coding of(ScannerModel model) {
    return of(model.types(), model.contrasts());
  }

  /** The channels for contrasts of so many types. */
  public static Coding of(int types, List<Contrast> contrasts) {
    double[][] identity = new double[types][types];
    for (int type = 0; type < types; type++) {
      identity[type][type] = 1;
    }
    if (contrasts.isEmpty()) {
      return new Coding(identity, identity);
    }
    List<double[]> basis = new ArrayList<>();
    for (Contrast contrast : contrasts) {
      double share = Projection.extend(basis, contrast.row(), DEPENDENT);
      if (share > DEPENDENT && share < DISTINCT) {
        throw new BadInputException("the contrast '" + contrast.name() + "' is nearly, but not exactly, a combination "
            + "of the others: leave it out, or write its weights as fractions such as 1/3");
      }
    }
    int rank = basis.size();
    SimpleMatrix span = new SimpleMatrix(basis.toArray(double[][]::new));
    SimpleMatrix given = new SimpleMatrix(contrasts.stream().map(Contrast::row).toArray(double[][]::new));
    SimpleMatrix square = triangle(given.mult(span.transpose())).scale(Math.sqrt((double) rank / given.getNumRows()));
    if (square.conditionP2() > CONDITION) {
      throw new BadInputException("the contrasts differ too much in scale to be scored together: give them weights of "
          + "similar size");
    }
    for (double[] unit : identity) {
      Projection.extend(basis, unit, DISTINCT);
    }
    List<double[]> codes = new ArrayList<>(basis.subList(rank, types));
    codes.addAll(Arrays.asList(square.invert().transpose().mult(span).toArray2()));
    return new Coding(codes.toArray(double[][]::new), square.mult(span).toArray2());
  }

  /** A square R with R′R = A′A, for an A of full column rank. */
  private static SimpleMatrix triangle(SimpleMatrix tall) {
    List<double[]> basis = new ArrayList<>();
    for (double[] column : tall.transpose().toArray2()) {
      Projection.extend(basis, column, 0);
    }
    return new SimpleMatrix(basis.toArray(double[][]::new)).mult(tall);
  }

  /** The number of channels that are nuisance. They come first. */
  public int nuisance() {
    return codes.length - rows.length;
  }

  /** The number of independent contrasts. */
  public int interest() {
    return rows.length;
  }

  /** What a symbol puts into a channel. A rest puts nothing. */
  public double code(int channel, int symbol) {
    return symbol == 0 ? 0 : codes[channel][symbol - 1];
  }

  /** The weight of a type, counted from 1, in one of the independent contrasts. */
  public double weight(int contrast, int type) {
    return rows[contrast][type - 1];
  }
}
