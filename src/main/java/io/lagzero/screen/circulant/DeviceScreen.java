package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.criteria.Rank;
import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.Signature;
import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import io.lagzero.screen.BestDesigns;
import java.util.List;

/**
 * The whole screen on one queue of a device, for random and for uploaded candidates. A first stage applies the
 * {@link Thresholds}, and each {@link DeviceStage} after it takes the list of those that are left. The lists stay on
 * the device, and only the last comes back. docs/methods/screening.md shows that nothing is lost.
 *
 * <p>Each stage is launched on a list, so its warps are full. A list that overflows is made again, longer or from fewer
 * candidates. The later stages are compiled once enough candidates have survived to repay that. Under A, D, E and (M,S)
 * the last stage computes the criterion itself. Another Φ_p is bounded by D, or by A and E, and type 1 has only the
 * first stage.
 */
final class DeviceScreen {
  /** Numbered candidates, as the host makes them. The kernels make the same from their header. */
  interface Candidates {
    /** What the kernels count them from. */
    default long origin() {
      return 0;
    }

    /** The work items of the first stage for a range of them. */
    int items(int from, int to);

    long[] planes(int number);

    Design design(int number);

    long ordinal(int number);
  }

  /** The entries that a list has at least, unless there are fewer candidates. */
  static final int LEAST_ROOM = 1 << 14;

  private static final int MOST_ROOM = 1 << 22;
  /** The cut-off falls fast at the start, so a launch takes at most this many times the candidates seen before it. */
  private static final int GROWTH = 16;
  private static final int USUAL_K = 16;
  private static final int FIRST_LAUNCH = 256;
  /** Compiling the later stages is not worth while until the host has done about this much work in their place. */
  private static final long HOST_OPERATIONS = 1 << 21;

  private final Problem problem;
  private final String device;
  private final Kernel first;
  private final List<DeviceStage> stages;
  private final List<StageTest> tests;
  private final SurvivorLists lists;
  private final SurvivorScorer scorer;
  private final int width;
  private final int mostRoom;
  private Thresholds thresholds;
  private long seen;
  /** The share of the last launch that survived the first stage. */
  private double share;
  /** The survivors that the host still takes before the later stages start. */
  private long leftToHost;

  DeviceScreen(Problem problem, StageKernels kernels, KernelSource firstStage) {
    SequenceShape shape = kernels.sources.shape();
    this.problem = problem;
    this.device = kernels.queue.deviceName();
    this.first = kernels.get(firstStage);
    this.stages = shape.ternary() ? List.of(new ToeplitzStage(kernels), new ContrastStage(kernels))
        : List.of(new ToeplitzStage(kernels));
    this.tests = StageTest.of(problem.criterion().allows());
    this.lists = new SurvivorLists(kernels.queue, shape.n());
    this.scorer = new SurvivorScorer(problem);
    this.width = kernels.queue.width();
    this.mostRoom = (int) Math.max(FIRST_LAUNCH, Math.min(MOST_ROOM, kernels.queue.mostWords() / 4));
    this.thresholds = new Thresholds(shape, problem.criterion(), Rank.WORST);
    this.leftToHost = FIRST_LAUNCH + HOST_OPERATIONS / ((shape.ternary() ? 8L : 1L) * shape.k() * shape.k());
  }

  /**
   * The work items of a first range. They fill the device, unless so many could take long: beyond the usual K the
   * later stages take over, and where those do not compute the criterion itself, the host may.
   */
  int firstItems() {
    double weight = Math.pow(Math.max(1, (double) problem.k() / USUAL_K), scorer.block.shape.ternary() ? 3 : 2);
    return StageTest.isExact(problem.criterion().allows()) ? (int) Math.max(1, width / weight) : 1;
  }

  /** Where uploaded candidates go. */
  DeviceBuffer uploaded() {
    return lists.candidates;
  }

  /** Screens candidate 0 for nothing. Some drivers finish compiling only at the first launch. */
  void warmUp(Candidates candidates) {
    runFirst(candidates, 0, 1, 1);
  }

  /** Compiles the later stages, if the criterion has a use for them. */
  void compileAhead() {
    if (!tests.isEmpty()) {
      stages.forEach(DeviceStage::compile);
    }
  }

  /** Offers the list every candidate of a range that could enter it. */
  void offer(Candidates candidates, int from, int to, BestDesigns best) {
    for (int start = from; start < to; ) {
      if (!best.cutoff().equals(thresholds.cutoff)) {
        thresholds = new Thresholds(scorer.block.shape, problem.criterion(), best.cutoff());
      }
      double fitting = Math.min((double) Math.max(FIRST_LAUNCH, GROWTH * seen), mostRoom / (2 * share));
      int count = (int) Math.min(to - start, fitting);
      int room = (int) Math.min(Math.min(count, mostRoom), Math.max(LEAST_ROOM, 2 * share * count));
      int survivors = runFirst(candidates, start, start + count, room);
      share = (double) survivors / count;
      // If some found no room, the same candidates run again, with longer lists or fewer at a time.
      if (survivors <= room) {
        leftToHost -= survivors;
        if (leftToHost < 0) {
          runLater(candidates, start, start + count);
        }
        offerSurvivors(candidates, start, start + count, best);
        seen += count;
        start += count;
      }
    }
  }

  /** The candidates of a range that survive every stage, in no order. */
  int[] survivors(Candidates candidates, int from, int to, Thresholds limits) {
    thresholds = limits;
    runFirst(candidates, from, to, to - from);
    runLater(candidates, from, to);
    return lists.entries();
  }

  private int runFirst(Candidates candidates, int from, int to, int room) {
    lists.start(room, candidates.origin(), thresholds);
    lists.clearNext();
    lists.launch(first, candidates.items(from, to), from, to, StageTest.TRACE);
    return advance(candidates, to - 1, to, to - from);
  }

  private void runLater(Candidates candidates, int from, int to) {
    for (DeviceStage stage : stages) {
      for (StageTest test : tests) {
        if (lists.length() == 0 || Double.isInfinite(thresholds.cutoff.value())) {
          return;
        }
        lists.clearNext();
        if (stage.run(lists, test)) {
          advance(candidates, from, to, lists.length());
        }
      }
    }
  }

  /**
   * Takes up the list that a stage wrote, and returns its length. The stage hashes the signature of its last candidate,
   * which lies in the range given, so a launch that did nothing cannot pass for one without survivors.
   */
  private int advance(Candidates candidates, int from, int to, int most) {
    SurvivorLists.Header header = lists.nextHeader();
    if (header.length() < 0 || header.length() > most || header.audited() < from || header.audited() >= to
        || header.audit() != audit(candidates.design(header.audited()))) {
      throw disagreement("a candidate's signature");
    }
    lists.advance(header.length());
    return header.length();
  }

  private int audit(Design design) {
    Signature signature = problem.model().signature(design, problem.k());
    int hash = signature.rowSum() * signature.rowSum();
    for (int lag = 0; lag < signature.k(); lag++) {
      hash = 31 * hash + signature.correlation(lag);
    }
    return hash;
  }

  /** Makes the survivors again on the host, where each must pass the same thresholds. */
  private void offerSurvivors(Candidates candidates, int from, int to, BestDesigns best) {
    int[] numbers = lists.entries();
    for (int done = 0; done < numbers.length; done += SequenceBlock.SLOTS) {
      int at = done;
      int size = Math.min(SequenceBlock.SLOTS, numbers.length - at);
      for (int slot = 0; slot < size; slot++) {
        if (numbers[at + slot] < from || numbers[at + slot] >= to) {
          throw disagreement("a survivor's number");
        }
        scorer.block.put(slot, candidates.planes(numbers[at + slot]));
      }
      int passed = scorer.offer(size, thresholds, slot -> candidates.ordinal(numbers[at + slot]),
          slot -> candidates.design(numbers[at + slot]), best);
      if (passed != size) {
        throw disagreement("which candidates survive");
      }
    }
  }

  private DisagreementException disagreement(String subject) {
    return new DisagreementException(device + " and the CPU disagree about " + subject + "; run `lagzero selftest`");
  }
}
