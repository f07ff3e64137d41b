package io.lagzero.search.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagzero.numeric.Xorshift32;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TabuMemoryTest {
  private static final int POINTS = 12;

  @Test
  void aPointIsTabuForItsLatestTenure() {
    SplittableRandom random = new SplittableRandom(1);
    TabuMemory tabu = new TabuMemory(POINTS);
    int[] freeAt = new int[POINTS];
    for (int step = 0; step < 500; step++) {
      for (int count = random.nextInt(3); count > 0; count--) {
        int point = random.nextInt(POINTS);
        freeAt[point] = step + 1 + random.nextInt(9);
        tabu.forbid(point, freeAt[point] - step);
      }
      tabu.nextStep();
      for (int point = 0; point < POINTS; point++) {
        assertThat(tabu.isTabu(point)).isEqualTo(freeAt[point] > step + 1);
      }
    }
  }

  @Test
  void generationsFollowTheTwoBitsOfTheKernels() {
    SplittableRandom moves = new SplittableRandom(2);
    Xorshift32 random = new Xorshift32(3, 4);
    Xorshift32 twin = new Xorshift32(3, 4);
    TabuMemory tabu = new TabuMemory(POINTS);
    int young = 0;
    int old = 0;
    for (int step = 0, left = 2; step < 500; step++) {
      int flipped = moves.nextInt(POINTS);
      tabu.flipped(flipped, 4, random);
      young |= 1 << flipped;
      if (--left == 0) {
        old = young;
        young = 0;
        left = 2 + twin.nextInt(4);
      }
      for (int point = 0; point < POINTS; point++) {
        assertThat(tabu.tags()[point]).isEqualTo(point + ((young | old) >> point & 1) * TabuMemory.PENALTY);
      }
    }
  }
}
