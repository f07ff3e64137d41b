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
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Prints tables for sections/ideal.py: {@code java -cp target/lagzero.jar benchmarks/Frontier.java [PART...]}, where a
 * part is methods or frontier. Searches run on one thread and are timed by its CPU time. {@code -Dscale=10} gives each
 * ten times as long.
 */
public final class Frontier {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final double SCALE = Double.parseDouble(System.getProperty("scale", "1"));

  private Frontier() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    // The first searches also pay for the JIT.
    IntStream.range(300, 400).forEach(n -> seconds(n, 17 + n % 17, null, 0.1));
    for (String part : args.length > 0 ? args : new String[] {"methods", "frontier"}) {
      switch (part) {
        case "methods" -> methods();
        case "frontier" -> frontier();
        default -> throw new IllegalArgumentException("unknown part " + part + ": use methods or frontier");
      }
      System.out.println();
    }
  }

  private static void methods() {
    System.out.println("| method | N=1001 |\n|---|---|");
    for (SignatureMethod method : SignatureMethod.values()) {
      System.out.printf("| `%s` | %s |%n", method.label(), reach(1001, 1 + 12 * method.stride(), method, 0.5));
    }
  }

  private static void frontier() {
    System.out.println("| N | N+0 | N+1 | N+2 | N+3 |\n|---|---|---|---|---|");
    for (int[] row : new int[][] {{100, 17}, {300, 41}, {600, 53}, {1000, 77}}) {
      System.out.print("| " + row[0] + " |");
      IntStream.range(row[0], row[0] + 4).forEach(n -> System.out.print(" " + reach(n, row[1], null, 2) + " |"));
      System.out.println();
    }
  }

  /** Raises K by 4 until a search fails, and gives the last K that was proven. */
  private static String reach(int n, int firstK, SignatureMethod method, double limit) {
    String reached = "below " + firstK;
    for (int k = firstK; ; k += 4) {
      if (Double.isInfinite(seconds(n, k, method, SCALE * limit))) {
        return reached;
      }
      reached = Integer.toString(k);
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
