package io.lagzero.screen.circulant;

import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import java.util.HashMap;
import java.util.Map;

/** The kernels of one queue's {@link DeviceScreen}, each compiled when it is first asked for. They share a table. */
final class StageKernels {
  final DeviceQueue queue;
  final StageSources sources;

  private final int[] table;
  private final Map<KernelSource, Kernel> compiled = new HashMap<>();

  StageKernels(DeviceQueue queue, StageSources sources, int[] table) {
    this.queue = queue;
    this.sources = sources;
    this.table = table;
  }

  Kernel get(KernelSource source) {
    return compiled.computeIfAbsent(source, each -> queue.compile(each, table));
  }
}
