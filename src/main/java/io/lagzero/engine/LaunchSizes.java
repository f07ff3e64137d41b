package io.lagzero.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The work items of a device's latest launches. Any thread may use it. */
public final class LaunchSizes {
  private static final int KEPT = 1 << 12;

  private final Deque<Integer> latest = new ArrayDeque<>();

  /** A launch of nothing only makes a driver finish compiling, and is not counted. */
  synchronized void add(int items) {
    if (items > 0) {
      latest.addLast(items);
    }
    if (latest.size() > KEPT) {
      latest.removeFirst();
    }
  }

  /** The sizes since the last call. */
  synchronized List<Integer> take() {
    List<Integer> sizes = List.copyOf(latest);
    latest.clear();
    return sizes;
  }
}
