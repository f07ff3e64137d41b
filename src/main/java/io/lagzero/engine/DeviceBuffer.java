package io.lagzero.engine;

import java.nio.ByteBuffer;
import java.util.function.Consumer;

/**
 * Memory that stays on a device between launches, for all the kernels of one queue. Places and sizes in it count 32-bit
 * words, and those in a Java array count its elements. Every call waits until it is done.
 */
public interface DeviceBuffer {
  /** Makes room for so many words. A buffer that has to grow loses its content, and new memory holds anything. */
  void reserve(long words);

  /** The words that there is room for. */
  long words();

  /** Sets words to zero, without a transfer. */
  void clear(long at, long words);

  /** Lets {@code fill} write all of so many words, straight into the memory that the device copies from. */
  void write(long at, int words, Consumer<ByteBuffer> fill);

  /** Uploads part of an array. */
  default void write(long at, int[] values, int from, int count) {
    write(at, count, bytes -> bytes.asIntBuffer().put(values, from, count));
  }

  /** Uploads part of an array. */
  default void write(long at, long[] values, int from, int count) {
    write(at, Math.multiplyExact(2, count), bytes -> bytes.asLongBuffer().put(values, from, count));
  }

  /** Uploads part of an array. */
  default void write(long at, float[] values, int from, int count) {
    write(at, count, bytes -> bytes.asFloatBuffer().put(values, from, count));
  }

  /** Uploads part of an array. */
  default void write(long at, double[] values, int from, int count) {
    write(at, Math.multiplyExact(2, count), bytes -> bytes.asDoubleBuffer().put(values, from, count));
  }

  /** Shows so many words to {@code use}, in the memory that the device copied them to. It must not keep that. */
  void read(long at, int words, Consumer<ByteBuffer> use);

  /** Downloads into part of an array. */
  default void read(long at, int[] values, int from, int count) {
    read(at, count, bytes -> bytes.asIntBuffer().get(values, from, count));
  }

  /** Downloads into part of an array. */
  default void read(long at, long[] values, int from, int count) {
    read(at, Math.multiplyExact(2, count), bytes -> bytes.asLongBuffer().get(values, from, count));
  }

  /** Downloads into part of an array. */
  default void read(long at, float[] values, int from, int count) {
    read(at, count, bytes -> bytes.asFloatBuffer().get(values, from, count));
  }

  /** Downloads into part of an array. */
  default void read(long at, double[] values, int from, int count) {
    read(at, Math.multiplyExact(2, count), bytes -> bytes.asDoubleBuffer().get(values, from, count));
  }

  /** Downloads one word, such as a counter. */
  default int read(long at) {
    int[] word = new int[1];
    read(at, word, 0, 1);
    return word[0];
  }
}
