package io.lagzero.screen.scanner;

import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import io.lagzero.screen.CrossCorrelations;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The counts of {@link CrossCorrelations} for a batch, on a device. Word w of all designs lies side by side. */
final class CorrelationKernel {
  private static final int GROUP = 64;
  private static final int MOST_WORDS = 1 << 21;
  private static final int MOST_DESIGNS = 4096;
  /** One design in so many is counted again on the host. */
  private static final int AUDIT = 64;

  private final ScanSetup scan;
  private final String device;
  private final Kernel kernel;
  private final CrossCorrelations host;
  private final int words;
  private final int[] expected;
  private int[] in = new int[0];
  private int[] out = new int[0];
  private int designs;

  CorrelationKernel(ScanSetup scan, DeviceQueue queue) {
    this.scan = scan;
    device = queue.deviceName();
    kernel = queue.compile(source(scan), new int[0]);
    kernel.launch(0, new long[] {0}, new int[0], new int[0]); // Some drivers finish compiling at the first launch.
    host = scan.newCorrelations();
    words = (scan.n + 31) / 32;
    expected = new int[host.size()];
  }

  static KernelSource source(ScanSetup scan) {
    return new KernelSource(List.of("cross_correlations.cl"),
        Map.of("N", scan.n, "K", scan.k, "TYPES", scan.types, "PRESCAN", scan.prescan ? 1 : 0), GROUP);
  }

  int capacity() {
    return Math.min(MOST_DESIGNS, MOST_WORDS / (scan.types * words + scan.types * scan.types * (scan.k + 2)));
  }

  void launch(List<Design> batch) {
    int pairs = scan.types * scan.types;
    if (designs != batch.size()) {
      designs = batch.size();
      in = new int[designs * scan.types * words];
      out = new int[designs * pairs * (scan.k + 2)];
    }
    for (int design = 0; design < designs; design++) {
      host.pack(batch.get(design).symbols());
      for (int type = 0; type < scan.types; type++) {
        for (int word = 0; word < words; word++) {
          in[(type * words + word) * designs + design] = host.half(type, word);
        }
      }
    }
    kernel.launch(designs * pairs, new long[] {designs}, in, out);
  }

  /** The counts of one design of the last batch, checked against their sums and sometimes against the host's. */
  void read(int design, byte[] symbols, int[] counts) {
    boolean sound = true;
    for (int pair = 0; pair < scan.types * scan.types; pair++) {
      int check = pair * designs + design + 1;
      for (int lag = 0; lag <= scan.k; lag++) {
        int count = out[(pair * (scan.k + 2) + lag) * designs + design];
        counts[pair * (scan.k + 1) + lag] = count;
        check = 31 * check + count;
      }
      sound &= check == out[(pair * (scan.k + 2) + scan.k + 1) * designs + design];
    }
    if (design % AUDIT == 0) {
      host.compute(symbols, expected);
      sound &= Arrays.equals(counts, expected);
    }
    if (!sound) {
      throw new DisagreementException(device + " gave wrong cross-correlations for " + Design.of(symbols));
    }
  }
}
