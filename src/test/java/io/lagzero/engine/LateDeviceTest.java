package io.lagzero.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.design.DisagreementException;
import io.lagzero.result.sweep.Ranges;
import io.lagzero.testing.StandIns;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Under {@code auto} the cores never wait for a device, here one that is held up until the test lets it go on. */
@Timeout(120)
class LateDeviceTest {
  private static final int CORES = 3;
  private static final Ranges ENDLESS = Ranges.of(0, Long.MAX_VALUE);

  private enum Step { OPENING, COMPILING, COMPILING_AHEAD }

  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Step> heldUp = new CompletableFuture<>();
  private final CompletableFuture<Step> released = new CompletableFuture<>();
  private final Set<Thread> cores = ConcurrentHashMap.newKeySet();
  private Step slowStep = Step.OPENING;

  @BeforeEach
  void standIns() {
    StandIns.reset();
  }

  /** A turn in the background comes only when the last job has ended, and has freed what was put off. */
  @AfterEach
  void nothingWasMisusedOrLeaked() {
    released.complete(slowStep);
    backend.nameForLongWork();
    StandIns.verifyAndReset();
  }

  private void reach(Step step) {
    if (step == slowStep) {
      heldUp.complete(step);
      released.join();
    }
  }

  private final Backend backend = new Backend(CORES, told -> {
    reach(Step.OPENING);
    return new DeviceSet("cuda", Drivers.devices("cuda"), List.of(), told);
  }, warnings::add);

  /** Its outcome says whether a device did the range. */
  private class Work implements Task<Boolean> {
    @Override
    public Worker<Boolean> onReference() {
      throw new AssertionError();
    }

    @Override
    public Worker<Boolean> onCpu() {
      return new Small(false);
    }

    @Override
    public Worker<Boolean> onDevice(DeviceQueue queue) {
      reach(Step.COMPILING);
      queue.compile(KnownAnswer.SOURCE, new int[1]);
      return new Small(true);
    }
  }

  private final class Small implements Worker<Boolean> {
    private final boolean device;

    Small(boolean device) {
      this.device = device;
    }

    @Override
    public Boolean run(long from, long to) {
      if (!device) {
        cores.add(Thread.currentThread());
      }
      LockSupport.parkNanos(1_000_000);
      return device;
    }

    @Override
    public void compileAhead() {
      reach(Step.COMPILING_AHEAD);
    }

    @Override
    public long capacity() {
      return 10;
    }
  }

  private boolean allCoresWorkAndTheDeviceIsHeldUp() {
    return heldUp.isDone() && cores.size() >= CORES;
  }

  @ParameterizedTest
  @EnumSource
  void aRunEndsWithoutADeviceThatIsNotReady(Step step) {
    slowStep = step;
    try (backend; WorkerPool<Boolean> pool = backend.prepare(new Work())) {
      pool.run(ENDLESS, (from, to, device) -> assertThat(device).isFalse(), this::allCoresWorkAndTheDeviceIsHeldUp);
      assertThat(backend.name()).isEqualTo("cpu");
    }
    assertThat(released).isNotDone();
  }

  @Test
  void aDeviceThatFailsAfterTheEndGoesUnmentioned() {
    slowStep = Step.COMPILING;
    try (backend; WorkerPool<Boolean> pool = backend.prepare(new Work())) {
      pool.run(ENDLESS, (from, to, device) -> {}, heldUp::isDone);
    }
    StandIns.set("fail.cuMemAlloc_v2", 1);
    released.complete(slowStep);
    assertThat(backend.nameForLongWork()).as("it has been given up").isEqualTo("cpu");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDeviceJoinsTheRunAndEachUnitIsDoneOnce(boolean shares) {
    List<Ranges.Span> done = new ArrayList<>();
    List<Boolean> sinceJoining = new CopyOnWriteArrayList<>();
    try (backend; WorkerPool<Boolean> pool = backend.prepare(new Work() {
      @Override
      public boolean sharesWithCpu() {
        return shares;
      }
    })) {
      pool.run(ENDLESS, (from, to, device) -> {
        done.add(new Ranges.Span(from, to));
        if (device || !sinceJoining.isEmpty()) {
          sinceJoining.add(device);
        } else if (allCoresWorkAndTheDeviceIsHeldUp()) {
          released.complete(slowStep);
        }
      }, () -> shares ? sinceJoining.contains(false) : sinceJoining.size() > 20);
      assertThat(backend.name()).isEqualTo("cuda");
    }
    assertThat(sinceJoining.contains(false)).isEqualTo(shares);
    long units = done.stream().mapToLong(span -> span.to() - span.from()).sum();
    assertThat(new Ranges(done)).isEqualTo(Ranges.of(0, units));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aDisagreementInTheBackgroundStopsTheRun() {
    released.complete(slowStep);
    try (backend; WorkerPool<Boolean> pool = backend.prepare(new Work() {
      @Override
      public Worker<Boolean> onDevice(DeviceQueue queue) {
        throw new DisagreementException("wrong");
      }
    })) {
      assertThatThrownBy(() -> pool.run(ENDLESS, (from, to, device) -> {}, () -> false)).hasMessage("wrong");
    }
  }
}
