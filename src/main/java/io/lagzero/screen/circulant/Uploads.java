package io.lagzero.screen.circulant;

import io.lagzero.engine.DeviceQueue;

/** The size of the batches that the host sends to a device. */
public final class Uploads {
  /** In 32-bit words. A larger buffer costs more to map or pin, page by page, than its fewer launches save. */
  private static final long USUAL_WORDS = 1 << 20;
  private static final long MOST_WORDS = 1 << 26;
  private static final int WAVES = 4;

  private Uploads() {}

  /** The most designs of a launch, if each takes so many 32-bit words: enough to fill the device several times. */
  public static int capacity(DeviceQueue queue, int wordsEach) {
    long words = Math.max(USUAL_WORDS, (long) WAVES * queue.width() * wordsEach);
    return (int) Math.max(1, Math.min(words, Math.min(MOST_WORDS, queue.mostWords())) / wordsEach);
  }
}
