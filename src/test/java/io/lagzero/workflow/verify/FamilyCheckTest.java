package io.lagzero.workflow.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.design.Design;
import io.lagzero.family.Family;
import io.lagzero.family.Recipe;
import io.lagzero.result.FamilyMember;
import io.lagzero.result.Legend;
import io.lagzero.result.ResultFile;
import io.lagzero.theory.Verdict;
import io.lagzero.workflow.Verification.Status;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FamilyCheckTest {
  private static Status check(Design design, Model model, String family, int zeros) {
    Findings findings = new Findings();
    FamilyCheck.recheck(new ResultFile.Claim(new Problem(design.length(), 2, model, Criterion.A), design, Map.of(),
        Map.of(), Verdict.unknown(""), "", null, new FamilyMember(family, zeros, ""), Legend.NONE), findings);
    return findings.all().get(0).status();
  }

  @ParameterizedTest
  @CsvSource({"PALEY,23,2", "M_SEQUENCE,63,2", "TWIN_PRIME,35,2", "HALL,43,2", "HALL,31,2", "SIDELNIKOV,26,0",
      "SIDELNIKOV,30,0"})
  void whateverConstructBuildsIsAMember(Family family, int n, int mostZeros) {
    Random random = new Random(n);
    for (int step = 1; step < n; step++) {
      for (int zeros = 0; zeros <= mostZeros && BigInteger.valueOf(step).gcd(BigInteger.valueOf(n)).intValue() == 1;
          zeros++) {
        Recipe recipe = new Recipe(family, n, zeros, null, step, zeros == 0 ? null : random.nextInt(n + 1));
        for (Model model : List.of(Model.HRF, Model.CONTRAST)) {
          assertThat(check(recipe.build(model), model, family.label(), zeros)).as("%s", recipe)
              .isEqualTo(Status.RECHECKED);
        }
      }
    }
  }

  @Test
  void anotherFamilysDesignIsNone() {
    Design paley = Family.PALEY.design(31);
    assertThat(check(paley, Model.HRF, "m-sequence", 0)).isEqualTo(Status.FALSE);
    assertThat(check(paley, Model.HRF, "twin-prime", 0)).isEqualTo(Status.FALSE);
    assertThat(check(paley, Model.HRF, "paley", 1)).isEqualTo(Status.FALSE);
    assertThat(check(paley, Model.HRF, "random", 0)).isEqualTo(Status.UNCHECKED);
  }
}
