package io.lagzero.screen.circulant;

import io.lagzero.criteria.Problem;
import io.lagzero.design.PackedDesigns;
import io.lagzero.engine.DeviceQueue;
import io.lagzero.screen.BestDesigns;
import io.lagzero.screen.PackedScreen;
import java.util.function.IntToLongFunction;

/** Screens bit-packed hrf and contrast designs with one queue of a device. */
public final class PackedDeviceScreen implements PackedScreen {
  private final PackedScreen screen;

  public PackedDeviceScreen(Problem problem, DeviceQueue queue) {
    this.screen = PackedScreen.unpacking(new CirculantScreen(problem, queue));
  }

  @Override
  public void offer(PackedDesigns batch, IntToLongFunction ordinals, BestDesigns best) {
    screen.offer(batch, ordinals, best);
  }
}
