package io.lagzero.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private static final ProgressLine.State STATE = new ProgressLine.State(0.67, 670_000_000, 3.5e8, 0.0157, 9000);

  @Test
  void itCountsWhatTheSearchTries() {
    assertThat(new ProgressLine("design", 1).forScreen(STATE, 77))
        .isEqualTo("[======    ] 67%  6.70e8 designs, 3.50e8/s, best 0.01570000, 3 h left");
    assertThat(new ProgressLine("move", 1).forLog(new ProgressLine.State(0, 12_345, 9, 1 / 0.0, 0 / 0.0)))
        .isEqualTo("0.00% done, 12,345 moves, 9/s");
    assertThat(new ProgressLine("design", 49).forLog(new ProgressLine.State(1.0 / 49, 1, 1, 1, 5)))
        .isEqualTo("2.04% done, 1 of 49 sizes, 1 design, 5 s left");
  }

  @Test
  void itFitsEveryScreen() {
    ProgressLine.State longest = new ProgressLine.State(1, Long.MAX_VALUE, 1.23e14, 1.234567e-4, 1e20);
    for (int columns = 37; columns < 200; columns++) {
      for (int sizes : List.of(1, 4_000_000)) {
        assertThat(new ProgressLine("design", sizes).forScreen(longest, columns)).hasSizeLessThanOrEqualTo(columns);
      }
    }
  }
}
