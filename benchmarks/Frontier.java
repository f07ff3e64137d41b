import io.lagzero.criteria.Problem;
import io.lagzero.engine.Backend;
import io.lagzero.search.Monitor;
import io.lagzero.search.local.LocalSearch;
import io.lagzero.search.local.LocalSettings;
import io.lagzero.search.local.StagedBackend;
import io.lagzero.search.local.signature.SignatureMethod;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Prints the tables of docs/local-search.md: {@code java -cp target/lagzero.jar benchmarks/Frontier.java [PART...]},
 * where a part is lengths, methods or frontier. Searches run on one thread and are timed by its CPU time.
 */
public final class Frontier {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private Frontier() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    // The first searches also pay for the JIT.
    IntStream.range(300, 400).forEach(n -> seconds(n, 17 + n % 17, null, 1));
    for (String part : args.length > 0 ? args : new String[] {"lengths", "methods", "frontier"}) {
      switch (part) {
        case "lengths" -> lengths();
        case "methods" -> methods();
        case "frontier" -> frontier();
        default -> throw new IllegalArgumentException("unknown part " + part + ": use lengths, methods or frontier");
      }
      System.out.println();
    }
  }

  private static void lengths() {
    System.out.println("| K | N | proven | median | slowest | all together |\n|---|---|---|---|---|---|");
    for (int[] row : new int[][] {{9, 24}, {17, 64}, {20, 150}, {24, 300}, {28, 300}, {32, 300}, {33, 300}}) {
      double[] times = IntStream.rangeClosed(row[1], 600).mapToDouble(n -> seconds(n, row[0], null, 10))
          .filter(Double::isFinite).sorted().toArray();
      System.out.printf("| %d | %d to 600 | %d of %d | %.3f s | %.2f s | %.1f s |%n", row[0], row[1], times.length,
          601 - row[1], times[times.length / 2], times[times.length - 1], Arrays.stream(times).sum());
    }
  }

  private static void methods() {
    System.out.println("| method | N=301 | N=600 |\n|---|---|---|");
    for (SignatureMethod method : SignatureMethod.values()) {
      System.out.printf("| `%s` | %s | %s |%n", method.label(), reach(301, 15, method, 1), reach(600, 15, method, 1));
    }
  }

  private static void frontier() {
    System.out.println("| N | N+0 | N+1 | N+2 | N+3 |\n|---|---|---|---|---|");
    for (int[] row : new int[][] {{100, 17}, {200, 29}, {300, 39}, {600, 45}}) {
      System.out.print("| " + row[0] + " |");
      IntStream.range(row[0], row[0] + 4).forEach(n -> System.out.print(" " + reach(n, row[1], null, 5) + " |"));
      System.out.println();
    }
  }

  /** Raises K by 2 until a search fails, and gives the last K that was proven, with its time. */
  private static String reach(int n, int firstK, SignatureMethod method, double limit) {
    String reached = "below " + firstK;
    for (int k = firstK; ; k += 2) {
      double time = seconds(n, k, method, limit);
      if (Double.isInfinite(time)) {
        return reached;
      }
      reached = String.format("%d (%.1f s)", k, time);
    }
  }

  /** The CPU time to a design that the reference confirms as A-optimal; infinite if the limit comes first. */
  private static double seconds(int n, int k, SignatureMethod method, double limit) {
    long start = THREADS.getCurrentThreadCpuTime();
    Monitor stopwatch = new Monitor() {
      @Override
      public boolean stopRequested() {
        return THREADS.getCurrentThreadCpuTime() - start > limit * 1e9;
      }
    };
    LocalSettings settings = new LocalSettings(1, 1, Duration.ofDays(1), LocalSettings.usualMemory(), method);
    try (Backend cpu = Backend.cpu(1); StagedBackend backends = StagedBackend.of(cpu)) {
      boolean proven = LocalSearch.run(Problem.hrf(n, k), settings, backends, stopwatch).best().verdict().isOptimal();
      return proven ? (THREADS.getCurrentThreadCpuTime() - start) / 1e9 : Double.POSITIVE_INFINITY;
    }
  }
}
