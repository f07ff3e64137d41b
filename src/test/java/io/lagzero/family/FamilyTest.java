package io.lagzero.family;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Design;
import io.lagzero.design.Limits;
import io.lagzero.design.Signature;
import io.lagzero.design.Symmetry;
import io.lagzero.theory.Ideals;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FamilyTest {
  @ParameterizedTest
  @EnumSource(Family.class)
  void everyDesignHasItsFamilysAutocorrelations(Family family) {
    int[] lengths = IntStream.rangeClosed(2, 2300).filter(family::hasLength).toArray();
    assertThat(lengths).hasSizeGreaterThan(5);
    for (int n : lengths) {
      Design design = family.design(n);
      Signature signature = Signature.ofBinary(design, Math.min(n - 1, Limits.MAX_K));
      assertThat(design.count(0)).as("N=%d", n).isEqualTo(n % 4 == 0 ? n / 2 + 1 : n / 2);
      assertThat(IntStream.range(1, signature.k()).filter(k -> !allowed(family, n, k, signature.correlation(k))))
          .as("N=%d", n).isEmpty();
    }
  }

  private static boolean allowed(Family family, int n, int lag, int correlation) {
    return switch (family) {
      case PALEY, M_SEQUENCE, TWIN_PRIME, HALL -> correlation == -1;
      case SIDELNIKOV, DHM -> Math.abs(correlation) == 2;
      case ALMOST_PERFECT -> correlation == (2 * lag == n ? 4 - n : 0);
      case LEGENDRE -> correlation == 1 || correlation == -3;
      case INTERLEAVED -> lag % 4 == 0 ? correlation == -4
          : Math.abs(correlation) == (n % 16 == 4 && lag % 2 == 1 && lag % (n / 4) != 0 ? 4 : 0);
    };
  }

  @ParameterizedTest
  @EnumSource(names = {"ALMOST_PERFECT", "DHM"})
  void theSearchForAParameterSucceedsAtTheGreatestLength(Family family) {
    int n = IntStream.rangeClosed(2, Limits.MAX_N).filter(family::hasLength).max().orElseThrow();
    Signature signature = Signature.ofBinary(family.design(n), Limits.MAX_K);
    assertThat(IntStream.range(1, signature.k())).allMatch(k -> allowed(family, n, k, signature.correlation(k)));
  }

  @Test
  void thePapersConstructionsCoverItsShareOfLengths() {
    for (int[] expected : new int[][] {{9, 101}, {17, 52}}) {
      long covered = IntStream.rangeClosed(64, 600).mapToObj(n -> Problem.hrf(n, expected[0]))
          .filter(problem -> Constructions.candidates(problem).stream()
              .filter(each -> each.origin().matches("(paley|m-sequence|twin-prime).*"))
              .anyMatch(each -> Ideals.proves(problem, Signature.ofBinary(each.design(), problem.k())))).count();
      assertThat(covered).isEqualTo(expected[1]);
    }
  }

  @ParameterizedTest
  @CsvSource({"PALEY, 43, 1", "M_SEQUENCE, 63, 2", "M_SEQUENCE, 127, 0", "TWIN_PRIME, 35, 1", "TWIN_PRIME, 143, 0",
      "HALL, 43, 2", "HALL, 127, 0", "SIDELNIKOV, 26, 0", "SIDELNIKOV, 46, 0", "SIDELNIKOV, 2, 0",
      "ALMOST_PERFECT, 8, 0", "ALMOST_PERFECT, 56, 0", "ALMOST_PERFECT, 60, 0", "LEGENDRE, 29, 0", "DHM, 58, 0",
      "DHM, 74, 0", "INTERLEAVED, 44, 0", "INTERLEAVED, 52, 0"})
  void membersCoverEveryDecimationAndInsertionPoint(Family family, int n, int zeros) {
    Set<Design> all = new HashSet<>();
    for (int step = 1; step < n; step++) {
      for (int position = 0; position <= (zeros == 0 ? 0 : n) && NumberTheory.coprime(step, n); position++) {
        all.add(Symmetry.BINARY.canonical(
            new Recipe(family, n, zeros, null, step, zeros == 0 ? null : position).build(Model.HRF)));
      }
    }
    Members members = new Members(new Recipe(family, n, zeros), Model.HRF);
    Set<Design> listed = new HashSet<>();
    for (long index = 0; index < members.size(); index++) {
      assertThat(members.recipe(index).build(Model.HRF)).isEqualTo(members.design(index));
      listed.add(Symmetry.BINARY.canonical(members.design(index)));
    }
    assertThat(listed).isEqualTo(all);
  }

  @Test
  void everyPrimitivePolynomialGivesItsRecurrence() {
    int primitive = 0;
    for (int polynomial = 256; polynomial < 512; polynomial++) {
      if (GaloisField.on(256, polynomial).isPresent()) {
        primitive++;
        Design design = MSequence.of(255, "0x" + Integer.toHexString(polynomial));
        int taps = polynomial;
        assertThat(design.count(1)).isEqualTo(128);
        assertThat(IntStream.range(0, 255)).allMatch(start ->
            IntStream.rangeClosed(0, 8).map(i -> (taps >> i) & design.symbol((start + i) % 255)).sum() % 2 == 0);
      }
    }
    assertThat(primitive).as("Euler's totient of 255, over 8").isEqualTo(16);
  }

  @ParameterizedTest
  @CsvSource({"3, 4", "4, 3", "5, 3", "8, 2", "9, 2"})
  void anMSequenceOverMoreSymbolsShowsEveryWindowOnce(int symbols, int degree) {
    int n = (int) Math.pow(symbols, degree) - 1;
    String cycle = new Recipe(Family.M_SEQUENCE, n, 0).build(new ScannerModel(symbols - 1, 0, 0, true)).toString();
    assertThat(IntStream.range(0, n).mapToObj(start -> cycle.repeat(2).substring(start, start + degree)))
        .doesNotHaveDuplicates().doesNotContain("0".repeat(degree))
        .allMatch(w -> w.matches("[0-" + (symbols - 1) + "]+"));
  }
}
