package io.lagzero.screen.values;

import io.lagzero.criteria.Problem;
import io.lagzero.design.PackedDesigns;
import io.lagzero.design.Signature;
import io.lagzero.engine.KernelSource;
import io.lagzero.screen.CrossCorrelations;
import io.lagzero.screen.SignatureSpectrum;
import io.lagzero.screen.circulant.SequenceShape;
import io.lagzero.screen.scanner.ScanSetup;
import io.lagzero.screen.scanner.ScannerKernels;
import io.lagzero.screen.scanner.ScannerTable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The fast ways to a problem's values: its kernel, which is values.cl or dense_values.cl, and its CPU evaluator. */
final class ValueProgram {
  /** The doubles of a kernel's output that come before the values. */
  static final int FIRST_VALUE = 2;
  /** A work item that reduces an hrf matrix holds one of order K / 2, which must not outgrow its private memory. */
  private static final int MOST_K_TO_REDUCE = 64;
  private static final int MOST_K_TO_UNROLL = 16;
  private static final int CPU_LANES = 16;
  private static final int GPU_GROUP = 64;

  private final Problem problem;
  private final Method method;
  /** Null under hrf, whose matrices are Toeplitz. */
  private final @Nullable ScannerKernels dense;

  ValueProgram(Problem problem) {
    this.problem = problem;
    method = Method.of(problem.criterion().allows());
    dense = problem.model().hasSignature() && !problem.model().isTernary() ? null : new ScannerKernels(problem);
  }

  /** An evaluator for one CPU thread, which works on at most so many designs at a time. */
  Evaluator onHost(int mostLanes) {
    if (method == Method.UNKNOWN) {
      return dense == null ? bySignatures() : Evaluator.NOTHING;
    }
    return dense == null ? new ToeplitzValues(problem, mostLanes) : new DenseValues(problem, dense.scan, mostLanes);
  }

  /** A signature gives the very eigenvalues of the reference, and sooner. It counts with x = ±1, and not 0 and 1. */
  private Evaluator bySignatures() {
    int n = problem.n();
    CrossCorrelations correlations = new CrossCorrelations(n, problem.k() - 1, 1, true);
    int[] pairs = new int[problem.k()];
    return (batch, values, at) -> {
      for (int i = 0; i < batch.size(); i++) {
        correlations.compute(batch, i, pairs);
        int[] lags = Arrays.stream(pairs).map(count -> n - 4 * (pairs[0] - count)).toArray();
        values[at + i] = problem.criterion().value(SignatureSpectrum.of(new Signature(n, n - 2 * pairs[0], lags)));
      }
    };
  }

  /** Whether a device with doubles can give the values. */
  boolean hasKernel() {
    if (dense == null) {
      return method.isBuiltIn() && (!method.reduces() || problem.k() <= MOST_K_TO_REDUCE);
    }
    int copied = method.reduces() && dense.scan.nuisance > 0 ? problem.k() * wanted(dense.scan) : 0;
    return method.isBuiltIn() && dense.fitInDoubles(copied * (copied + 1L) / 2 + dense.scan.order);
  }

  private static int wanted(ScanSetup scan) {
    return scan.types - scan.nuisance;
  }

  /** The designs of a work item. */
  static int lanes(boolean gpu) {
    return gpu ? 1 : CPU_LANES;
  }

  /** The work items that share a design. */
  int team(boolean gpu) {
    return dense == null ? 1 : dense.team(gpu);
  }

  KernelSource source(boolean gpu) {
    Map<String, Integer> defines = new HashMap<>(Map.of("MOST_CONDITION", Evaluator.MOST_CONDITION, "DOUBLES", 1,
        "LANES", lanes(gpu), "TEAM", team(gpu), "TERNARY", problem.model().isTernary() ? 1 : 0,
        "PARAMETERS", problem.k() * (dense == null ? 1 : wanted(dense.scan)),
        "FIRST_VALUE", FIRST_VALUE, "UNROLLS", dense == null && problem.k() <= MOST_K_TO_UNROLL ? 1 : 0));
    for (Method each : Method.values()) {
      defines.put("BY_" + each, each == method ? 1 : 0);
    }
    if (dense == null) {
      defines.putAll(SequenceShape.of(problem).defines());
      // A CPU device would keep the private arrays of a whole group at once.
      return new KernelSource(List.of("lanes.h", "spectrum.h", "sequence.h", "packed_candidates.h", "values.cl"),
          defines, gpu ? GPU_GROUP : 1);
    }
    defines.putAll(dense.matrixDefines());
    return new KernelSource(List.of("lanes.h", "cholesky.h", "spectrum.h", "scanner_stage.h", "scanner_gram.h",
        "scanner_matrix.h", "dense_values.cl"), defines, team(gpu));
  }

  int[] table() {
    return dense == null ? new int[0] : ScannerTable.inDoubles(dense.scan);
  }

  /** As in dense_values.cl; values.cl reads the first and the fourth. */
  long[] args(int count) {
    DoubleStream scalars = DoubleStream.of(problem.criterion().allows().power());
    if (dense != null) {
      ScanSetup scan = dense.scan;
      scalars = DoubleStream.concat(scalars, DoubleStream.of(DenseValues.magnitude(scan),
          DenseValues.amplitudeMagnitude(scan), scan.reach() * scan.reach()));
    }
    return LongStream.concat(LongStream.of(count, 0, count), scalars.mapToLong(Double::doubleToLongBits)).toArray();
  }

  /** A batch of one design, which has rests alone. */
  PackedDesigns rests() {
    int types = problem.model().types();
    return PackedDesigns.wrap(problem.n(), types, new long[PackedDesigns.wordsPerDesign(problem.n(), types)]);
  }
}
