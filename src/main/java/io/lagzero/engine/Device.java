package io.lagzero.engine;

import java.util.function.Consumer;

/** A GPU, or a CPU behind OpenCL. It holds no resources until a queue is opened, and closing it frees them all. */
public interface Device extends AutoCloseable {
  /** The number by which the user chooses it. */
  int number();

  /** The maker's name for it. */
  String name();

  /** Whether it is a GPU. */
  boolean isGpu();

  /** Its size and driver, for a report. */
  String details();

  /** The most queues that are worth their memory. */
  int mostQueues();

  /** The sizes of its latest launches. */
  LaunchSizes launches();

  /** A new stream of work. Any thread may ask. */
  DeviceQueue openQueue();

  /** Names who is told when a part of it fails and the rest goes on. */
  default void reportTo(Consumer<String> warnings) {}

  /** Its number and name, for messages. */
  default String label() {
    return "device " + number() + " (" + name() + ")";
  }

  /** Frees what its queues shared. They must be closed first. */
  @Override
  void close();
}
