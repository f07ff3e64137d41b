package io.lagzero.screen.circulant;

import io.lagzero.engine.KernelSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The kernels of a {@link DeviceScreen} for one kind of candidates.
 *
 * @param shape their size
 * @param header the file of kernels/ whose {@code load} builds a candidate from its number
 * @param defines the constants of that file
 * @param gpu whether the device is a GPU
 */
record StageSources(SequenceShape shape, String header, Map<String, Integer> defines, boolean gpu) {
  private static final int GROUP = 64;
  private static final int WARP = 32;
  private static final int CPU_LANES = 16;

  /** The designs that a work item holds side by side in a later stage. */
  int lanes() {
    return gpu ? 1 : CPU_LANES;
  }

  /** The work items that share a matrix of this order. */
  int team(int order) {
    return gpu ? Math.max(WARP, Integer.highestOneBit(order)) : 1;
  }

  /** A first stage, which applies the {@link Thresholds}. */
  KernelSource first(String file, int rayleighVectors, int group) {
    return source(List.of("thresholds.h", file), Map.of("RAYLEIGH_VECTORS", rayleighVectors), group);
  }

  /** A CPU device keeps the arrays of all work items of a group at once, so only a group of one stays in its cache. */
  int groupForArrays() {
    return gpu ? GROUP : 1;
  }

  KernelSource toeplitz() {
    return source(List.of("lanes.h", "levinson.h", "toeplitz.cl"), Map.of("LANES", lanes(), "TEAM", 1),
        groupForArrays());
  }

  KernelSource contrast(int order) {
    return source(List.of("lanes.h", "cholesky.h", "contrast.h", "contrast.cl"),
        Map.of("LANES", lanes(), "TEAM", team(order), "ORDER", order, "NUISANCE", order - shape.k()), team(order));
  }

  /** The kernel that builds a batch for cuBLAS, or the one that judges it. */
  KernelSource contrastBatch(boolean judge) {
    return source(List.of("contrast.h", "contrast_batch.cl"),
        Map.of("JUDGE", judge ? 1 : 0, "ORDER", 2 * shape.k(), "NUISANCE", shape.k()), GROUP);
  }

  private KernelSource source(List<String> stage, Map<String, Integer> more, int group) {
    List<String> files = new ArrayList<>(List.of("sequence.h", "survivors.h", header));
    files.addAll(stage);
    Map<String, Integer> all = new HashMap<>(shape.defines());
    all.putAll(defines);
    all.putAll(more);
    return new KernelSource(files, all, group);
  }
}
