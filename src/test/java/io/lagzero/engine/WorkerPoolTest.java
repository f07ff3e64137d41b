package io.lagzero.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.design.DisagreementException;
import io.lagzero.design.FailureException;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.testing.StandIns;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** How ranges are cut and handed round, on devices whose kernels are real and whose workers misbehave on demand. */
class WorkerPoolTest {
  private static final int CORES = 5;

  private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());

  @BeforeEach
  void twoDevices() {
    StandIns.reset();
    StandIns.set("devices", 2);
  }

  @AfterEach
  void nothingWasMisusedOrLeaked() {
    StandIns.verifyAndReset();
  }

  private Backend open(String asked) {
    return Backend.on(asked, CORES, Drivers.devices("cuda"), warnings::add);
  }

  /** A task whose workers come from a function of their number, which is −1 on the CPU. */
  private static Task<Long> task(IntFunction<Worker<Long>> workers) {
    AtomicInteger made = new AtomicInteger();
    return new Task<>() {
      @Override
      public Worker<Long> onReference() {
        return onCpu();
      }

      @Override
      public Worker<Long> onCpu() {
        return workers.apply(-1);
      }

      @Override
      public Worker<Long> onDevice(DeviceQueue queue) {
        return workers.apply(made.getAndIncrement());
      }
    };
  }

  /** Runs the units, checks that each was done once, and returns the sizes of the ranges. */
  private static List<Long> cover(Backend backend, Ranges units, IntFunction<Worker<Long>> workers) {
    List<Ranges.Span> done = new ArrayList<>();
    try (backend; WorkerPool<Long> pool = backend.prepare(task(workers))) {
      pool.run(units, (from, to, outcome) -> done.add(new Ranges.Span(from, to)), () -> false);
    }
    List<Long> sizes = done.stream().map(span -> span.to() - span.from()).toList();
    assertThat(new Ranges(done)).isEqualTo(units);
    assertThat(sizes.stream().mapToLong(Long::longValue).sum()).isEqualTo(units.size());
    return sizes;
  }

  private static Long fail(RuntimeException failure) {
    throw failure;
  }

  @Test
  void rangesGrowToAnySizeAndKeepToTheUnits() {
    Ranges units = Ranges.of(5, 1L << 62).minus(Ranges.of(100, 1000));
    assertThat(cover(open("cuda"), units, worker -> (from, to) -> 0L)).hasSizeLessThan(1000);
  }

  @Test
  void aSlowRangeIsFollowedByASmallerOne() {
    PooledWorker<Long> worker = new PooledWorker<>((from, to) -> {
      CompletableFuture.runAsync(() -> {}, CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS)).join();
      return 0L;
    }, null);
    worker.run(0, 1_000_000);
    assertThat(worker.rangeSize(Long.MAX_VALUE)).isBetween(1000L, 500_000L);
  }

  @Test
  void aParallelLoopVisitsEachIndexOnceAndPassesOnAFailure() {
    AtomicIntegerArray visits = new AtomicIntegerArray(10_000);
    WorkerPool.forEach(visits.length(), 4, visits::incrementAndGet);
    assertThat(visits).containsOnly(1);
    RuntimeException failure = new IllegalStateException();
    assertThatThrownBy(() -> WorkerPool.forEach(100, 4, index -> fail(failure))).isSameAs(failure);
  }

  @Test
  void aGroupRunsItsJobsSideBySideAndFailsWithAnyOfThem() {
    RuntimeException failure = new IllegalStateException();
    Semaphore gate = new Semaphore(0);
    JobGroup jobs = new JobGroup();
    jobs.start(0, 1, job -> gate.acquireUninterruptibly());
    assertThat(jobs.await(1)).isFalse();
    jobs.start(1, 2, job -> {
      gate.release();
      fail(failure);
    });
    assertThatThrownBy(jobs::join).isSameAs(failure);
    assertThat(jobs.hasFailed()).isTrue();
  }

  @Test
  void oneUnitRunsOnTheCallingThread() {
    List<Thread> threads = new ArrayList<>();
    cover(Backend.cpu(8), Ranges.of(0, 1), worker -> (from, to) -> threads.add(Thread.currentThread()) ? 1L : 0L);
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void rangesShrinkUntilTheyFitInMemory() {
    assertThat(cover(open("cuda"), Ranges.of(0, 5000),
        worker -> (from, to) -> to - from > 10 ? fail(new DeviceException.OutOfMemory("full")) : 0L))
        .allMatch(size -> size <= 10);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aRangeHandedBackAfterTheOthersHaveFinishedIsStillDone() {
    CountDownLatch taken = new CountDownLatch(1);
    AtomicLong finished = new AtomicLong();
    cover(open("cuda"), Ranges.of(0, 4), worker -> (from, to) -> {
      if (worker == 0) {
        taken.countDown();
        while (finished.get() < 3) {
          Thread.yield();
        }
        return fail(new DeviceException("lost"));
      }
      while (taken.getCount() > 0) {
        Thread.yield();
      }
      return finished.addAndGet(to - from);
    });
    assertThat(warnings).singleElement().asString().contains("device 0", "lost", "other devices");
  }

  @Test
  void aNamedBackEndFailsWithItsLastDeviceAndAutoGoesOnWithTheCpu() {
    IntFunction<Worker<Long>> workers =
        worker -> (from, to) -> worker >= 0 && to > 50 ? fail(new DeviceException.OutOfMemory("full")) : 0L;
    assertThatThrownBy(() -> cover(open("cuda"), Ranges.of(0, 100), workers)).isInstanceOf(FailureException.class)
        .hasMessageContaining("failed: full");
    Backend automatic = open("auto");
    cover(automatic, Ranges.of(0, 100), worker -> (from, to) -> {
      while (worker < 0 && automatic.usesDevices()) {
        Thread.yield();
      }
      return worker < 0 ? 0L : fail(new DeviceException("lost"));
    });
    assertThat(automatic.name()).isEqualTo("cpu");
    assertThat(warnings).last().asString().contains("goes to the CPU");
  }

  @Test
  void besideASlowDeviceAutoUsesEveryCore() {
    Set<Thread> cores = ConcurrentHashMap.newKeySet();
    CompletableFuture<Long> everyCore = new CompletableFuture<Long>().orTimeout(1, TimeUnit.MINUTES);
    CompletableFuture<Long> aDevice = new CompletableFuture<Long>().orTimeout(1, TimeUnit.MINUTES);
    cover(open("auto"), Ranges.of(0, 1000), worker -> (from, to) -> {
      if (worker >= 0) {
        aDevice.complete(0L);
      } else if (cores.add(Thread.currentThread()) && cores.size() == CORES) {
        everyCore.complete(0L);
      }
      return everyCore.join() + aDevice.join();
    });
    assertThat(cores).hasSize(CORES);
  }

  @Test
  void workThatNoDeviceCanDoGetsEveryCore() {
    AtomicInteger workers = new AtomicInteger();
    try (Backend backend = open("cuda")) {
      backend.prepare(new Task<Long>() {
        @Override
        public boolean runsOnDevice() {
          return false;
        }

        @Override
        public Worker<Long> onReference() {
          throw new AssertionError();
        }

        @Override
        public Worker<Long> onCpu() {
          workers.incrementAndGet();
          return (from, to) -> 0L;
        }

        @Override
        public Worker<Long> onDevice(DeviceQueue queue) {
          throw new AssertionError();
        }
      }).close();
    }
    assertThat(workers).hasValue(CORES);
  }

  @Test
  void aDisagreementStopsTheRunAndIsNeverRetried() {
    assertThatThrownBy(() -> cover(open("auto"), Ranges.of(0, 1000),
        worker -> (from, to) -> from <= 500 && 500 < to ? fail(new DisagreementException("wrong")) : 0L))
        .isInstanceOf(DisagreementException.class);
    assertThat(warnings).isEmpty();
  }

  @Test
  void anInterruptEndsTheRun() {
    Thread caller = Thread.currentThread();
    assertThatThrownBy(() -> cover(Backend.cpu(2), Ranges.of(0, 1L << 60), worker -> (from, to) -> {
      caller.interrupt();
      return 0L;
    })).hasMessage("interrupted");
    assertThat(Thread.interrupted()).isTrue();
  }
}
