package io.lagzero.search.sweep;

import io.lagzero.engine.Backend;
import io.lagzero.search.Monitor;

/** Where the units of a sweep are done: on a back end of this machine, or on a cluster. */
public interface SweepExecutor {
  /** The name that the result gives as its back end. */
  String name();

  /** Does the units that the run has left, unless the monitor stops it first. */
  void work(SweepRun run, Monitor monitor);

  /** A back end of this machine. */
  static SweepExecutor of(Backend backend) {
    return new SweepExecutor() {
      @Override
      public String name() {
        return backend.name();
      }

      @Override
      public void work(SweepRun run, Monitor monitor) {
        run.work(run.left(), backend, monitor);
      }
    };
  }
}
