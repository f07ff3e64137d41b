package io.lagzero.engine;

import io.lagzero.design.FailureException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A kernel, specialised when it is compiled.
 *
 * @param files the files of kernels/ that follow portable.h, in order; the last one holds {@code LZ_KERNEL}
 * @param defines the constants, such as N and K
 * @param groupSize the work items of a group, which the kernel sees as {@code LZ_GROUP}
 */
public record KernelSource(List<String> files, Map<String, Integer> defines, int groupSize) {
  /** The name of the entry point of every kernel under CUDA. */
  public static final String ENTRY = "lagzero";

  public KernelSource {
    files = List.copyOf(files);
    defines = Collections.unmodifiableMap(new TreeMap<>(defines));
  }

  /** The whole source, which both OpenCL and CUDA compile. */
  public String text(boolean gpu) {
    StringBuilder text = new StringBuilder();
    text.append("#define LZ_GPU ").append(gpu ? 1 : 0).append("\n#define LZ_GROUP ").append(groupSize).append('\n');
    defines.forEach((name, value) -> text.append("#define ").append(name).append(" (").append(value).append(")\n"));
    text.append(read("portable.h"));
    files.forEach(file -> text.append(read(file)));
    return text.toString();
  }

  private static String read(String file) {
    try (InputStream stream = KernelSource.class.getResourceAsStream("/io/lagzero/kernels/" + file)) {
      if (stream == null) {
        throw new FailureException("the kernel file " + file + " is missing from the jar");
      }
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
