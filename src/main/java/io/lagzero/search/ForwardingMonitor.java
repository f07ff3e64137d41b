package io.lagzero.search;

import io.lagzero.design.Internal;
import java.util.function.Supplier;

/** Passes everything on to another monitor. A subclass overrides what it changes. */
@Internal
public class ForwardingMonitor implements Monitor {
  private final Monitor outer;

  public ForwardingMonitor(Monitor outer) {
    this.outer = outer;
  }

  @Override
  public boolean stopRequested() {
    return outer.stopRequested();
  }

  @Override
  public double secondsAllowed() {
    return outer.secondsAllowed();
  }

  @Override
  public void progress(double fraction, long candidates, double best) {
    outer.progress(fraction, candidates, best);
  }

  @Override
  public void phase(Phase phase) {
    outer.phase(phase);
  }

  @Override
  public void draft(Supplier<Draft> source) {
    outer.draft(source);
  }
}
