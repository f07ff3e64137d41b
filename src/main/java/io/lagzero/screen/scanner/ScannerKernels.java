package io.lagzero.screen.scanner;

import io.lagzero.criteria.Allowance;
import io.lagzero.criteria.Problem;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.KernelSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The kernels that screen a problem of the scanner model, and the stages that they make up. */
public final class ScannerKernels {
  /** The 32 KiB that every device lets a group share. That is an order of about 110. */
  private static final int MOST_SHARED_WORDS = 1 << 13;
  /** A GPU sets so much aside for each work item that it can hold, so beyond it the first stage is left out. */
  private static final int MOST_PRIVATE_WORDS = 1 << 10;
  private static final int MOST_DRIFT_WORDS = 1 << 22;
  /** With codes between this and its reciprocal, nothing overflows, and the ridge dwarfs whatever underflows. */
  private static final double LARGEST_CODE = 0x1p16;
  /** The size of a pivot's logarithm is then below this. */
  private static final int LARGEST_LOGARITHM = 40;
  private static final int CPU_LANES = 16;
  private static final int WARP = 32;

  /** What the kernels take from a factor, with its code in kernels/scanner_objective.h. */
  private enum Measure {
    DETERMINANT(0), INVERSE(1), DEFINITENESS(2), TRACE(3);

    private final int code;

    Measure(int code) {
      this.code = code;
    }

    /** Φ_p rises with p, so Φ_D serves below 1 and Φ_A from there on. */
    static Measure of(Allowance allows, double detection) {
      if (allows.byTraces()) {
        return TRACE;
      } else if (Double.isInfinite(allows.power()) && detection == 0) {
        return DEFINITENESS;
      }
      return allows.power() < 1 ? DETERMINANT : INVERSE;
    }
  }

  /** A launch of a kernel, in which a team of work items takes so many lanes of designs. */
  record Stage(KernelSource source, int lanes, int team, int driftBlocks) {
    int items(int designs) {
      return (designs + lanes - 1) / lanes * team;
    }
  }

  public final ScanSetup scan;

  private final Problem problem;

  public ScannerKernels(Problem problem) {
    this.problem = problem;
    scan = new ScanSetup(problem);
  }

  /** Whether they can bound the criterion, and have room for the matrix and the range for its entries. */
  boolean serve() {
    return LaneBound.serves(scan, problem.criterion()) && fit(1, 0)
        && Arrays.stream(scan.largestCodes).allMatch(code -> code >= 1 / LARGEST_CODE && code <= LARGEST_CODE);
  }

  /** Whether a kernel that builds the matrix in double precision has room for it, and for so many doubles more. */
  public boolean fitInDoubles(long more) {
    return fit(2, more);
  }

  private boolean fit(int wordsEach, long more) {
    long shared = gramWords() + triangle(scan.order) + (long) scan.order * ScannerTable.blockTerms(scan) + 2 * WARP;
    return wordsEach * (shared + more) <= MOST_SHARED_WORDS && (long) scan.terms * scan.n <= MOST_DRIFT_WORDS
        && (scan.detection == 0 || scan.reach() > 0);
  }

  /** The size of a Gram of kernels/scanner_gram.h, and of the amplitudes. */
  private int gramWords() {
    int plane = scan.k / Integer.SIZE + 2 + ScannerTable.planeWords(scan);
    return scan.types * (plane + scan.types * (scan.k + 1) + 3 * scan.k + 3) + triangle(scan.types);
  }

  private static int triangle(int order) {
    return order * (order + 1) / 2;
  }

  /** The work items that share a matrix. */
  public int team(boolean gpu) {
    return !gpu ? 1 : scan.order <= WARP ? WARP : 2 * WARP;
  }

  /** In order. A GPU gives a matrix to a team, and a CPU one to each lane of a vector. */
  List<Stage> stages(boolean gpu) {
    int lanes = gpu ? 1 : CPU_LANES;
    int team = team(gpu);
    KernelSource factor = source("scanner_factor.cl", lanes, team, team);
    List<Stage> stages = new ArrayList<>();
    if (gramWords() + scan.k * (triangle(scan.types) + 1) <= MOST_PRIVATE_WORDS) {
      stages.add(new Stage(source("scanner_sines.cl", lanes, 1, gpu ? 2 * WARP : 1), lanes, 1, 0));
    }
    // The sine blocks already have the exact amplitudes, and without nuisance the exact trace.
    if (stages.isEmpty() || (scan.detection < 1 && (measure() != Measure.TRACE || scan.nuisance > 0))) {
      stages.add(new Stage(factor, lanes, team, 0));
    }
    if (scan.terms > 1) {
      stages.add(new Stage(factor, lanes, team, ScannerTable.driftBlocks(scan)));
    }
    return stages;
  }

  private Measure measure() {
    return Measure.of(problem.criterion().allows(), scan.detection);
  }

  private KernelSource source(String file, int lanes, int team, int group) {
    Map<String, Integer> defines = matrixDefines();
    defines.putAll(Map.of("MEASURE", measure().code, "LANES", lanes, "TEAM", team));
    return new KernelSource(List.of("lanes.h", "cholesky.h", "scanner_stage.h", "scanner_gram.h", "scanner_matrix.h",
        "scanner_objective.h", file), defines, group);
  }

  /** The constants that a kernel needs to build the matrices, in a new map. */
  public Map<String, Integer> matrixDefines() {
    Map<String, Integer> defines = new HashMap<>(Map.of("N", scan.n, "K", scan.k, "TYPES", scan.types,
        "NUISANCE", scan.nuisance, "PRESCAN", scan.prescan ? 1 : 0, "MIXES", scan.mixes ? 1 : 0,
        "DRIFT_BLOCKS", ScannerTable.driftBlocks(scan), "BLOCK_TERMS", ScannerTable.blockTerms(scan)));
    defines.putAll(Map.of("ESTIMATES", scan.detection < 1 ? 1 : 0, "DETECTS", scan.detection > 0 ? 1 : 0));
    defines.putAll(Map.of("BODY", scan.n - problem.constraints().endRests(),
        "DIGITS", FreeCandidates.digits(scan.types), "GROUPS", FreeCandidates.groups(scan.types).length,
        "GROUPS_PER_WORD", FreeCandidates.GROUPS_PER_WORD,
        "SYMBOL_BITS", PackedDesigns.builder(scan.n, scan.types).build().planes()));
    return defines;
  }

  /**
   * What a kernel's logarithm of a bound must exceed to prove that the objective exceeds the ceiling. It leaves room
   * for the last sums and logarithms, and undoes the table's scaling of the HRF.
   */
  float limit(double ceiling) {
    double scaling = scan.detection == 0 ? 0 : 2 * scan.detection * Math.log(scan.reach());
    return Math.nextUp((float) (Math.log(ceiling) + scaling + LARGEST_LOGARITHM * (scan.order + 96) * Lanes.ROUNDOFF));
  }
}
