package io.lagzero.search.local.signature;

import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.search.local.TabuMemory;
import io.lagzero.search.local.signature.CollisionTable.Match;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Runs kernels/residual_walk.cl on one queue. A round's lines go up once, and only a few words a walk come down. */
final class DeviceWalks {
  static final int MOST_WALKERS = 1 << 20;

  private static final int FINDING_WORDS = 5;

  /** What the device holds of one search's round. */
  private static final class Resident {
    final DeviceBuffer lines;
    final DeviceBuffer table;
    Round round = Round.NONE;
    /** The table holds all walks before this one. */
    long filled;

    Resident(DeviceQueue queue) {
      lines = queue.lastingBuffer();
      table = queue.lastingBuffer();
    }
  }

  private final DeviceQueue queue;
  private final Kernel kernel;
  private final int words;
  private final DeviceBuffer out;
  private final Map<Object, Resident> residents = new HashMap<>();

  /** For a kernel whose lines take so many words. */
  DeviceWalks(DeviceQueue queue, Kernel kernel, int words) {
    this.queue = queue;
    this.kernel = kernel;
    this.words = words;
    out = queue.buffer();
  }

  /** The findings of some walks of one block. */
  List<Round.Finding> run(Round round, long from, long to) {
    Resident resident = residents.computeIfAbsent(round.search, search -> new Resident(queue));
    if (!round.equals(resident.round)) {
      load(resident, round);
    }
    round.leaveHost();
    while (round.plan.meets() && resident.filled < from) {
      long end = Math.min(from, round.plan.blockEnd(resident.filled));
      launch(resident, resident.filled, (int) Math.min(MOST_WALKERS, end - resident.filled));
    }
    int walkers = (int) (to - from);
    launch(resident, from, walkers);
    List<Round.Finding> findings = new ArrayList<>(walkers);
    out.read(0, FINDING_WORDS * walkers, bytes -> IntStream.range(0, walkers).forEach(i -> findings.add(next(bytes))));
    return findings;
  }

  private void load(Resident resident, Round round) {
    int[] lines = pack(round.plan);
    resident.lines.reserve(lines.length);
    resident.lines.write(0, lines, 0, lines.length);
    if (round.plan.meets()) {
      long tableWords = (long) CollisionTable.SLOT_WORDS * round.plan.tableSlots();
      resident.table.reserve(tableWords);
      resident.table.clear(0, tableWords);
    }
    resident.filled = 0;
    resident.round = round;
  }

  private void launch(Resident resident, long first, int walkers) {
    WalkPlan plan = resident.round.plan;
    out.reserve((long) FINDING_WORDS * walkers);
    long[] args = {plan.stream(), first, walkers, plan.subproblems(), plan.lines().get(0).lags, plan.steps(),
        plan.slots(), plan.tableSlots(), plan.lineOf(first) % 2};
    kernel.launch(walkers, args, resident.lines, out, resident.table);
    resident.filled = Math.max(resident.filled, first + walkers);
  }

  private static Round.Finding next(ByteBuffer bytes) {
    int steps = bytes.getInt();
    int checksum = bytes.getInt();
    int other = bytes.getInt();
    long report = Integer.toUnsignedLong(bytes.getInt()) | (long) bytes.getInt() << 32;
    return new Round.Finding(steps, checksum, other < 0 ? Match.NONE : new Match(report, other));
  }

  /** The layout that the kernel describes. */
  private int[] pack(WalkPlan plan) {
    IntStream.Builder in = IntStream.builder();
    for (int which = 0; which < plan.lines().size(); which++) {
      ArcLine line = plan.lines().get(which);
      in.add(line.period).add(TabuMemory.span(line.freePoints())).add(plan.limits().get(which))
          .add(line.negated ? -1 : 0).add(line.exactRowSum ? 1 << line.lags : 0).add(line.signs());
      IntStream.range(0, WalkPlan.PLANES).map(line::plane).forEach(in);
      for (IntPredicate marked : List.<IntPredicate>of(i -> line.x[i] < 0, i -> line.free[i], i -> line.weighs[i])) {
        int[] bits = new int[words];
        IntStream.range(0, line.size()).filter(marked).forEach(i -> bits[i / 32] |= 1 << i);
        Arrays.stream(bits).forEach(in);
      }
    }
    return in.build().toArray();
  }
}
