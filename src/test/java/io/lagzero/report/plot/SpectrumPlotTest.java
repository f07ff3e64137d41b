package io.lagzero.report.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SortedMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpectrumPlotTest {
  @Test
  void twoCosinesShareTheVarianceByTheirSquares() {
    // 64 volumes of 2 s: the cosine j has j / 256 Hz.
    double[] curve = IntStream.range(0, 64).mapToDouble(i -> 7 + 3 * Math.cos(Math.PI * 2 * (i + 0.5) / 64)
        + Math.cos(Math.PI * 16 * (i + 0.5) / 64)).toArray();
    SortedMap<Double, Double> shares = SpectrumPlot.shares(curve, 2);
    assertThat(shares.headMap(0.01).values().stream().mapToDouble(x -> x).sum()).isCloseTo(90, within(1e-9));
    assertThat(shares.subMap(0.055, 0.07).values().stream().mapToDouble(x -> x).sum()).isCloseTo(10, within(1e-9));
  }
}
