package io.lagzero.testing;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;

/** The known answers among the test resources, and seeded random designs. */
public final class Known {
  /** A row of a table of optima. */
  public record Optimum(Problem problem, double phi, Design witness) {}

  private Known() {}

  /** The lines of a file of known answers. */
  public static List<String> lines(String name) {
    try (InputStream stream = Known.class.getResourceAsStream("/known/" + name)) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A design of the paper's Table 1, of length 151 or 132. */
  public static Design table1(int n) {
    return Design.parse(lines("table1-n" + n + ".txt").get(0));
  }

  /** The optima that brute force in NumPy found for a circulant model. */
  public static List<Optimum> optima(Model model) {
    return lines("optima-" + model.label() + ".tsv").stream().skip(1).map(line -> line.split("\t"))
        .map(row -> new Optimum(new Problem(Integer.parseInt(row[0]), Integer.parseInt(row[1]), model,
            Criterion.parse(row[2])), Double.parseDouble(row[3]), Design.parse(row[4]))).toList();
  }

  /** A uniform design over the symbols 0 to {@code types}. */
  public static Design random(SplittableRandom random, int n, int types) {
    return Design.of(n, i -> random.nextInt(types + 1));
  }
}
