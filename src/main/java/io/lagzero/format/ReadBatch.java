package io.lagzero.format;

import io.lagzero.design.Internal;
import io.lagzero.design.PackedDesigns;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Designs that follow each other in a file, bit-packed.
 *
 * @param designs the designs
 * @param origins where each stood, by its index in the batch; it does not hold on to the designs
 * @param notes what the user should know about how the file was read
 */
@Internal
public record ReadBatch(PackedDesigns designs, IntFunction<String> origins, List<String> notes) {
  /** One of the designs, as an object. */
  public ReadDesign get(int index) {
    return new ReadDesign(designs.get(index), origins.apply(index), 0, ReadDesign.Details.plain(notes), false);
  }

  /** Passes them on one by one. */
  void forEach(Consumer<ReadDesign> each) {
    for (int i = 0; i < designs.size(); i++) {
      each.accept(get(i));
    }
  }
}
