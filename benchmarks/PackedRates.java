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
 * seconds for each call, and the calls: top, signatures, or the values under a criterion, such as E, E/contrast or
 * E/scanner. The criterion type1 is the sum of the eigenvalues' inverse roots. Each call gets a line with its designs a
 * second, and the nanoseconds of Java's threads for a design.
 */
public final class PackedRates {
  private static final Problem HRF = Problem.hrf(255, 16);
  private static final Criterion TYPE_1 = new Criterion.Type1("inverse root", x -> 1 / Math.sqrt(x));
  private static final int SIZE = 1 << 23;

  private PackedRates() {}

  public static void main(String[] args) {
    SplittableRandom random = new SplittableRandom(1);
    long[] words = new long[4 * SIZE];
    Arrays.setAll(words, i -> random.nextLong() >>> (i % 4 == 3 ? 1 : 0));
    PackedDesigns binary = PackedDesigns.wrap(HRF.n(), 1, words);
    PackedDesigns ternary = PackedDesigns.of(HRF.n(), 2,
        Stream.generate(() -> Design.of(HRF.n(), t -> random.nextInt(3))).limit(1 << 17).toList());
    double seconds = Double.parseDouble(args[1]);
    try (Lagzero lagzero = Lagzero.open(args[0])) {
      for (String call : Arrays.copyOfRange(args, 2, args.length)) {
        switch (call) {
          case "top" -> measure(binary, seconds, batch -> lagzero.best(HRF, batch, 10));
          case "signatures" -> measure(binary.slice(0, 1 << 20), seconds, batch -> lagzero.signatures(HRF, batch));
          default -> measure(call.contains("/") ? ternary : binary.slice(0, 1 << 20), seconds,
              batch -> lagzero.values(problem(call), batch));
        }
      }
    }
  }

  private static Problem problem(String call) {
    String[] parts = call.split("/");
    Model model = parts.length == 1 ? Model.HRF
        : parts[1].equals("contrast") ? Model.CONTRAST : new ScannerModel(2, 0.3, 2, true);
    return new Problem(HRF.n(), HRF.k(), model, parts[0].equals("type1") ? TYPE_1 : Criterion.parse(parts[0]));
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
