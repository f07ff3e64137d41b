package io.lagzero.result;

import org.jspecify.annotations.Nullable;

/**
 * A device of this machine, or a back end that has none.
 *
 * @param backend the back end's name
 * @param number the device's number within its back end, or null
 * @param name the device's name, or empty
 * @param details its size and driver, or empty
 * @param gpu whether it is a GPU
 * @param denseOnDevice whether the dense stage runs on it
 * @param problem why it is unusable, or null if it passed the known-answer test
 */
public record DeviceInfo(String backend, @Nullable Integer number, String name, String details, boolean gpu,
    boolean denseOnDevice, @Nullable String problem) {
  /** Whether work can run here. */
  public boolean isUsable() {
    return problem == null;
  }

  /** False for a back end whose driver or devices are missing. A device that is there may still be unusable. */
  public boolean isInstalled() {
    return isUsable() || number != null;
  }

  /** The back end, and the device's number if there is one. */
  public String label() {
    return number == null ? backend : backend + " " + number;
  }
}
