package io.lagzero.workflow.diagnostics;

import io.lagzero.engine.Backend;
import io.lagzero.engine.Device;
import io.lagzero.engine.DeviceBuffer;
import io.lagzero.engine.DeviceException;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.engine.Drivers;
import io.lagzero.engine.Kernel;
import io.lagzero.engine.KernelSource;
import io.lagzero.engine.Kernels;
import io.lagzero.numeric.SplitMix64;
import io.lagzero.testing.StandIns;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;

/**
 * A stand-in with 128 multiprocessors and a launch latency of 55 ms. It refuses the first launch of one kernel that is
 * large enough, which ends the run.
 *
 * <p>The stand-in runs kernels on the CPU, where large launches of walks or of random candidates would take far longer
 * than the latency. So this device does only what the host checks: one walk, whose outcome it gives for all, and the
 * last rows of candidates.
 */
final class WideDevice {
  static final String FILLED = "the device is full";

  private static final int THREADS = 100_000;
  private static final int ROWS = 64;
  private static final int COLUMNS = 256;
  private static final int FINDING_WORDS = 5;

  private final String watched;
  private final Map<String, Integer> launches = new ConcurrentHashMap<>();

  /** One that waits to be filled by the kernel in this file. */
  WideDevice(String watched) {
    this.watched = watched;
    configure();
  }

  /** Makes the stand-in wide and slow to launch. */
  static void configure() {
    StandIns.reset();
    StandIns.set("multiprocessors", 128);
    StandIns.set("threads each", 1536);
    StandIns.set("latency", 55);
  }

  /** The launches so far, by the file of their kernel. */
  Map<String, Integer> launches() {
    return launches;
  }

  Backend open() {
    return Kernels.on("cuda", changing(Device.class, Drivers.devices("cuda").get(0), "openQueue",
        (queue, none) -> changing(DeviceQueue.class, (DeviceQueue) queue, "compile",
            (kernel, arguments) -> new Watched((Kernel) kernel, (KernelSource) arguments[0]))));
  }

  /** The same object, but for what one method returns. */
  private static <T> T changing(Class<T> type, T real, String name, BiFunction<Object, Object[], Object> change) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> {
      try {
        Object result = method.getName().equals("equals") ? self == arguments[0] : method.invoke(real, arguments);
        return method.getName().equals(name) ? change.apply(result, arguments) : result;
      } catch (InvocationTargetException e) {
        throw e.getCause();
      }
    }));
  }

  private final class Watched implements Kernel {
    private final Kernel real;
    private final String file;
    private final int group;

    Watched(Kernel real, KernelSource source) {
      this.real = real;
      this.file = source.files().get(source.files().size() - 1);
      this.group = source.groupSize();
    }

    private void note(int items) {
      launches.merge(file, 1, Integer::sum);
      if (file.equals(watched) && items >= THREADS) {
        throw new DeviceException(FILLED);
      }
    }

    /** The arguments for just the walk that the host may repeat. */
    private static long[] sampled(long[] args, int walkers) {
      long[] one = args.clone();
      one[1] += Math.floorMod(SplitMix64.mix(args[1]), walkers);
      return one;
    }

    private static void repeatFirst(int[] outcomes, int words) {
      Arrays.setAll(outcomes, i -> outcomes[i % words]);
    }

    @Override
    public void launch(int items, long[] args, DeviceBuffer in, DeviceBuffer out, DeviceBuffer work) {
      note(items);
      if (file.equals("residual_walk.cl")) {
        long[] one = sampled(args, items);
        one[2] = 1;
        real.launch(1, one, in, out, work);
        int[] findings = new int[FINDING_WORDS * items];
        out.read(0, findings, 0, FINDING_WORDS);
        repeatFirst(findings, FINDING_WORDS);
        out.write(0, findings, 0, findings.length);
      } else if (file.equals("random.cl") && items > ROWS) {
        long[] last = args.clone();
        last[0] = (args[0] / COLUMNS + items - ROWS) * COLUMNS;
        real.launch(ROWS, last, in, out, work);
      } else {
        real.launch(items, args, in, out, work);
      }
    }

    @Override
    public void launch(int items, long[] args, DeviceBuffer in, DeviceBuffer out) {
      note(items);
      real.launch(items, args, in, out);
    }

    @Override
    public void launch(int items, long[] args, int[] in, int[] out) {
      note(items);
      if (file.equals("energy_walk.cl")) {
        real.launch(group, sampled(args, items / group), in, out);
        repeatFirst(out, out.length / (items / group));
      } else {
        real.launch(items, args, in, out);
      }
    }
  }
}
