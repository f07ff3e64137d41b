package io.lagzero.search.local.criterion;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.design.Design;
import io.lagzero.family.Family;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NearbyStartsTest {
  @Test
  void aFamilyIsCutAtItsBestPlace() {
    EnergyWalk.Plan plan = new EnergyWalk.Plan(299, 100, false, 0, 0);
    Design cycle = Family.ALMOST_PERFECT.design(300);
    long least = IntStream.range(0, 300)
        .mapToLong(cut -> plan.energy(Design.of(299, i -> cycle.symbol(i < cut ? i : i + 1)))).min().orElseThrow();
    List<NearbyStarts.Start> starts = NearbyStarts.of(plan, () -> false);
    assertThat(starts).allMatch(start -> start.design().length() == 299)
        .filteredOn(start -> start.source().equals("almost-perfect 300")).extracting(NearbyStarts.Start::energy)
        .containsExactly(least);
  }
}
