package io.lagzero.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lagzero.testing.Backends;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract of {@link Kernel}, on every back end that runs kernels. */
class KernelLaunchTest {
  @ParameterizedTest
  @MethodSource(Backends.DEVICES)
  void freshArraysOfAnySizeSurviveTheCollector(String name) {
    Backends.require(name);
    try (Device device = Drivers.devices(name).get(0)) {
      for (int round = 0; round < 5; round++) {
        KnownAnswer.check(device);
        System.gc();
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Backends.DEVICES)
  void memoryStaysOnTheDeviceBetweenKernels(String name) {
    Backends.require(name);
    int[] values = IntStream.range(0, 1000).toArray();
    try (Device device = Drivers.devices(name).get(0); DeviceQueue queue = device.openQueue()) {
      DeviceBuffer in = queue.buffer();
      DeviceBuffer out = queue.buffer();
      DeviceBuffer kept = queue.lastingBuffer();
      List.of(in, out, kept).forEach(buffer -> buffer.reserve(2000));
      in.write(0, values, 100, 900);
      kept.clear(0, 1);
      stage(queue, 1).launch(900, new long[] {900}, in, out, kept);
      System.gc();
      int count = kept.read(0);
      assertThat(count).isEqualTo(300);
      assertThat(queue.hasDoubles()).isTrue();
      stage(queue, 2).launch(count, new long[] {count}, kept, out);
      double[] roots = new double[count + 1];
      out.read(0, roots, 1, count);
      assertThat(roots).containsExactlyInAnyOrder(DoubleStream.concat(DoubleStream.of(0),
          IntStream.range(100, 1000).filter(value -> value % 3 == 0).mapToDouble(Math::sqrt)).toArray());
      assertThat(device.launches().take()).containsExactly(900, 300);

      assertThatThrownBy(() -> out.read(2000)).isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> in.reserve(1L << 40)).isInstanceOf(DeviceException.OutOfMemory.class);
      assertThat(out.words()).isZero();
      assertThat(kept.read(0)).isEqualTo(count);
    }
  }

  @ParameterizedTest
  @MethodSource(Backends.DEVICES)
  void partsOfABufferAreWrittenClearedAndRead(String name) {
    Backends.require(name);
    try (Device device = Drivers.devices(name).get(0); DeviceQueue queue = device.openQueue()) {
      DeviceBuffer buffer = queue.buffer();
      buffer.reserve(6);
      buffer.write(0, new int[] {1, 2, 3, 4, 5, 6}, 0, 6);
      buffer.write(2, new long[] {0, 8L << 32 | 7}, 1, 1);
      buffer.clear(3, 2);
      int[] words = new int[5];
      buffer.read(1, words, 0, 5);
      assertThat(words).containsExactly(2, 7, 0, 0, 6);
    }
  }

  private static Kernel stage(DeviceQueue queue, int stage) {
    return queue.compile(new KernelSource(List.of("two_stages.cl"), Map.of("STAGE", stage), 32), new int[0]);
  }
}
