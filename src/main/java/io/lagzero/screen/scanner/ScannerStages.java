package io.lagzero.screen.scanner;

import io.lagzero.design.Design;
import io.lagzero.design.DisagreementException;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import io.lagzero.screen.CrossCorrelations;
import io.lagzero.screen.scanner.ScannerKernels.Stage;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Takes designs through the stages of {@link ScannerKernels} on one queue. Each stage lists its survivors on the
 * device, and the next is launched for those alone. Only the last list comes back.
 */
final class ScannerStages {
  private static final int MOST_DESIGNS = 1 << 22;
  /** The header of a list, as in kernels/scanner_stage.h. */
  private static final int SURVIVORS = 0;
  private static final int AUDITED = 1;
  private static final int AUDIT = 2;
  private static final int HEADER = 3;

  private final ScannerKernels kernels;
  private final DeviceQueue queue;
  private final List<Stage> stages;
  /** By stage. */
  private final List<Kernel> compiled;
  private final DeviceBuffer uploads;
  /** The stages write to these in turn. */
  private final List<DeviceBuffer> lists;
  private final CrossCorrelations correlations;

  /** The stages must be those of the kernels, or some of them. */
  ScannerStages(ScannerKernels kernels, List<Stage> stages, DeviceQueue queue) {
    this.kernels = kernels;
    this.stages = stages;
    this.queue = queue;
    int[] table = ScannerTable.of(kernels.scan);
    Map<KernelSource, Kernel> bySource = new HashMap<>();
    compiled = stages.stream()
        .map(stage -> bySource.computeIfAbsent(stage.source(), source -> queue.compile(source, table))).toList();
    uploads = queue.buffer();
    lists = List.of(queue.buffer(), queue.buffer());
    correlations = kernels.scan.newCorrelations();
  }

  /** The designs that fill the device in the first stage. */
  int width() {
    return Math.max(1, queue.width() / stages.get(0).team()) * stages.get(0).lanes();
  }

  /** The most designs of a call, if each takes so many words on the device. */
  int capacity(int words) {
    return (int) Math.max(2, Math.min(MOST_DESIGNS, queue.mostWords() / words - HEADER));
  }

  /**
   * The numbers, in order, of the designs that the device cannot prove to exceed the ceiling.
   *
   * @param uploaded the first designs
   * @param count how many designs there are; the device draws those that are not uploaded
   * @param counter the {@link FreeCandidates#counter} that belongs to the number 0
   * @param designs each design by its number, for the audit
   */
  int[] survivors(List<PackedDesigns> uploaded, int count, long counter, double ceiling, IntFunction<Design> designs) {
    upload(uploaded);
    lists.forEach(list -> list.reserve(HEADER + (long) count));
    int given = uploaded.stream().mapToInt(PackedDesigns::size).sum();
    int limit = Float.floatToRawIntBits(kernels.limit(ceiling));
    int least = Float.floatToRawIntBits(Math.max(0, Math.nextDown((float) (1 / ceiling))));
    int left = count;
    int done = 0;
    for (; done < stages.size() && left > 0; done++) {
      Stage stage = stages.get(done);
      long[] args = {left, done > 0 ? 1 : 0, given, counter, limit, least, stage.driftBlocks()};
      DeviceBuffer out = lists.get(done % 2);
      out.clear(0, HEADER);
      compiled.get(done).launch(stage.items(left), args, uploads, out, lists.get(1 - done % 2));
      left = audit(out, left, count, designs);
    }
    return download(lists.get((done - 1) % 2), left, count);
  }

  private void upload(List<PackedDesigns> batches) {
    uploads.reserve(batches.stream().mapToLong(batch -> 2L * batch.size() * batch.stride()).sum());
    long at = 0;
    for (PackedDesigns batch : batches) {
      uploads.write(at, batch.array(), batch.offset(), batch.size() * batch.stride());
      at += 2L * batch.size() * batch.stride();
    }
  }

  /** Counts the last design of a stage again, and returns how many survived it. */
  private int audit(DeviceBuffer out, int entered, int count, IntFunction<Design> designs) {
    int[] header = new int[HEADER];
    out.read(0, header, 0, HEADER);
    if (Integer.compareUnsigned(header[SURVIVORS], entered) > 0 || Integer.compareUnsigned(header[AUDITED], count) >= 0
        || header[AUDIT] != hash(designs.apply(header[AUDITED]))) {
      throw disagreement("a design's cross-correlations");
    }
    return header[SURVIVORS];
  }

  private int hash(Design design) {
    int[] counts = new int[correlations.size()];
    correlations.compute(design.symbols(), counts);
    return Arrays.hashCode(counts);
  }

  private int[] download(DeviceBuffer list, int survivors, int count) {
    int[] numbers = new int[survivors];
    if (survivors > 0) {
      list.read(HEADER, numbers, 0, survivors);
      Arrays.sort(numbers);
      if (numbers[0] < 0 || numbers[survivors - 1] >= count) {
        throw disagreement("a survivor's number");
      }
    }
    return numbers;
  }

  DisagreementException disagreement(String subject) {
    return new DisagreementException(
        queue.deviceName() + " and the CPU disagree about " + subject + "; run `lagzero selftest`");
  }
}
