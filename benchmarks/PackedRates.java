import io.lagzero.Lagzero;
import io.lagzero.criteria.Criterion;
import io.lagzero.criteria.Model;
import io.lagzero.criteria.Problem;
import io.lagzero.criteria.ScannerModel;
import io.lagzero.design.Design;
import io.lagzero.design.PackedDesigns;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Times the library's calls on packed batches, for benchmarks/sections/packed.py. The arguments are a back end, the
 * seconds for each call, and the calls: top, signatures, contrast, scanner, or a criterion for the values under hrf.
 * Each gets a line with its designs a second, and the nanoseconds of Java's threads for a design.
 */
public final class PackedRates {
  private static final Problem HRF = Problem.hrf(255, 16);
  private static final int SIZE = 1 << 23;

  private PackedRates() {}

  public static void main(String[] args) {
    SplittableRandom random = new SplittableRandom(1);
    long[] words = new long[4 * SIZE];
    Arrays.setAll(words, i -> random.nextLong() >>> (i % 4 == 3 ? 1 : 0));
    PackedDesigns binary = PackedDesigns.wrap(HRF.n(), 1, words);
    PackedDesigns ternary = PackedDesigns.of(HRF.n(), 2,
        Stream.generate(() -> Design.of(HRF.n(), t -> random.nextInt(3))).limit(1 << 14).toList());
    double seconds = Double.parseDouble(args[1]);
    try (Lagzero lagzero = Lagzero.open(args[0])) {
      for (String call : Arrays.copyOfRange(args, 2, args.length)) {
        Model model = call.equals("contrast") ? Model.CONTRAST : new ScannerModel(2, 0.3, 2, true);
        switch (call) {
          case "top" -> measure(binary, seconds, batch -> lagzero.best(HRF, batch, 10));
          case "signatures" -> measure(binary.slice(0, 1 << 20), seconds, batch -> lagzero.signatures(HRF, batch));
          case "contrast", "scanner" -> measure(ternary, seconds,
              batch -> lagzero.values(new Problem(HRF.n(), HRF.k(), model, Criterion.A), batch));
          default -> measure(binary.slice(0, call.startsWith("phi") ? 1 << 17 : 1 << 20), seconds,
              batch -> lagzero.values(HRF.withCriterion(Criterion.parse(call)), batch));
        }
      }
    }
  }

  private static void measure(PackedDesigns batch, double seconds, Consumer<PackedDesigns> call) {
    repeat(batch, seconds, call);
    long host = hostNanos();
    long start = System.nanoTime();
    double designs = repeat(batch, seconds, call);
    double rate = 1e9 * designs / (System.nanoTime() - start);
    System.out.printf(Locale.ROOT, "%.4g %.4g%n", rate, (hostNanos() - host) / designs);
  }

  private static long repeat(PackedDesigns batch, double seconds, Consumer<PackedDesigns> call) {
    long designs = 0;
    for (long start = System.nanoTime(); System.nanoTime() - start < 1e9 * seconds; designs += batch.size()) {
      call.accept(batch);
    }
    return designs;
  }

  private static long hostNanos() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return Arrays.stream(threads.getAllThreadIds()).map(id -> Math.max(0, threads.getThreadCpuTime(id))).sum();
  }
}
