package io.lagzero.family;

import io.lagzero.criteria.Model;
import io.lagzero.design.BadInputException;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.Limits;
import io.lagzero.design.Setting;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One member of a family.
 *
 * @param family the construction
 * @param n its length before insertion
 * @param zeros how many zeros are inserted: 1 for Theorem 2.3, 2 for Theorem 2.4, or 0
 * @param polynomial the primitive polynomial of a binary m-sequence, or null for the least one
 * @param decimation the member takes every so-manieth symbol of the family's design, cyclically
 * @param position how many symbols come before the inserted zeros, or null for the longest run of zeros
 */
public record Recipe(
    Family family, int n, int zeros, @Nullable String polynomial, int decimation, @Nullable Integer position) {
  /** The family's own design, with so many zeros inserted into its longest run of zeros. */
  public Recipe(Family family, int n, int zeros) {
    this(family, n, zeros, null, 1, null);
  }

  /** The design in the symbols of a model. For {@code contrast} 0 and 1 become 1 and 2, as in Theorem 3.4. */
  public Design build(Model model) {
    int symbols = symbols(model);
    family.checkLength(n, symbols);
    check(symbols);
    Design base = decimate(polynomial == null ? family.design(n, symbols) : MSequence.of(n, polynomial), decimation);
    return finish(base, zeros, position == null ? longestRun(base) : position, model);
  }

  /** The family and the zeros, such as {@code paley+1}. */
  public String label() {
    return family.label() + (zeros == 0 ? "" : "+" + zeros);
  }

  /** The options of {@code construct} that choose this member; empty for the family's own design. */
  @Internal
  public String options() {
    return ((polynomial == null ? "" : " --polynomial " + polynomial.replace(" ", ""))
        + (decimation == 1 ? "" : " --decimate " + decimation) + (position == null ? "" : " --at " + position)).strip();
  }

  /** The label, followed by the options of {@code construct} that choose this member. */
  public String origin() {
    return label() + (options().isEmpty() ? "" : " (" + options() + ")");
  }

  private void check(int symbols) {
    if (zeros < 0 || zeros > 2) {
      throw new BadInputException(Setting.INSERT + " takes 1 or 2, and not " + zeros);
    } else if (zeros > 0 && !family.extendable(symbols)) {
      throw new BadInputException(Setting.INSERT + " needs a binary Hadamard sequence, and this " + family.label()
          + " design is not one");
    } else if (n + zeros > Limits.MAX_N) {
      throw new BadInputException("the design would have " + (n + zeros) + " time points, but N is at most "
          + Limits.MAX_N);
    } else if (polynomial != null && (family != Family.M_SEQUENCE || symbols != 2)) {
      throw new BadInputException(Setting.POLYNOMIAL + " is for binary m-sequences only");
    } else if (decimation < 1 || !NumberTheory.coprime(decimation, n)) {
      throw new BadInputException(Setting.DECIMATE + " needs a positive number that shares no factor with " + n
          + ", and not " + decimation);
    } else if (position != null && (zeros == 0 || position < 0 || position > n)) {
      throw new BadInputException(Setting.AT + " needs " + Setting.INSERT + ", and a position from 0 to " + n);
    }
  }

  /** How many symbols the construction must have. Contrast designs are best without rests. */
  static int symbols(Model model) {
    return model.isTernary() ? 2 : model.types() + 1;
  }

  static Design decimate(Design design, int step) {
    int n = design.length();
    return Design.of(n, i -> design.symbol((int) ((long) i * step % n)));
  }

  /** Inserts the zeros, and changes to the model's symbols. */
  static Design finish(Design base, int zeros, int position, Model model) {
    byte[] symbols = Arrays.copyOf(base.symbols(), base.length() + zeros);
    System.arraycopy(symbols, position, symbols, position + zeros, base.length() - position);
    Arrays.fill(symbols, position, position + zeros, (byte) 0);
    return model.fromBinary(Design.of(symbols));
  }

  /** Where the first of the longest cyclic runs of zeros starts. */
  static int longestRun(Design design) {
    int n = design.length();
    int start = 0;
    int longest = 0;
    int run = 0;
    for (int i = 0; i < 2 * n; i++) {
      run = design.symbol(i % n) == 0 ? run + 1 : 0;
      if (run > longest) {
        longest = run;
        start = (i - run + 1) % n;
      }
    }
    return start;
  }
}
