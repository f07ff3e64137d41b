package io.lagzero.engine.cuda;

import java.util.EnumMap;
import java.util.Map;

/** NVIDIA's libraries, each loaded through its JCuda class when it is first needed. */
enum Library {
  DRIVER("jcuda.driver.JCudaDriver"),
  NVRTC("jcuda.nvrtc.JNvrtc"),
  CUBLAS("jcuda.jcublas.JCublas2");

  private static final Map<Library, Boolean> LOADED = new EnumMap<>(Library.class);
  private static final String TEMPORARY = "java.io.tmpdir";

  private final String binding;

  Library(String binding) {
    this.binding = binding;
  }

  /** Whether the library and its binding are installed. */
  boolean isPresent() {
    synchronized (LOADED) {
      return LOADED.computeIfAbsent(this, Library::load);
    }
  }

  /**
   * JCuda unpacks its native code under a fixed name in the temporary folder, and loads any file of that name: half of
   * one, when two jobs start together, or another user's. So it gets a private folder.
   */
  private boolean load() {
    String shared = System.getProperty(TEMPORARY);
    try (Scratch scratch = new Scratch()) {
      System.setProperty(TEMPORARY, scratch.folder().toString());
      Class.forName(binding);
      return true;
    } catch (ClassNotFoundException | LinkageError e) {
      System.getLogger("io.lagzero").log(System.Logger.Level.DEBUG, binding + " does not load", e);
      return false;
    } finally {
      System.setProperty(TEMPORARY, shared);
    }
  }
}
