package io.lagzero.screen;

import io.lagzero.design.Bits;
import io.lagzero.design.Design;
import io.lagzero.design.Internal;
import io.lagzero.design.PackedDesigns;
import io.lagzero.numeric.SplitMix64;
import java.util.Arrays;
import java.util.function.LongFunction;

/** The candidates of a seed that only the host can draw, singly or as a packed batch. Any thread may ask. */
@Internal
public final class HostCandidates implements LongFunction<Design> {
  private final PackedDesigns shape;
  private final long stream;
  private final LongFunction<byte[]> draw;

  /** The function turns a stream of random words into symbols. It may leave out the last rests, or add more. */
  public HostCandidates(int n, int types, long seed, LongFunction<byte[]> draw) {
    this.shape = PackedDesigns.builder(n, types).build();
    this.stream = SplitMix64.stream(seed);
    this.draw = draw;
  }

  @Override
  public Design apply(long index) {
    return Design.of(Arrays.copyOf(draw.apply(SplitMix64.word(stream, index)), shape.n()));
  }

  /** So many candidates from an index on. */
  PackedDesigns batch(long from, int count) {
    long[] words = new long[count * shape.stride()];
    for (int i = 0; i < count; i++) {
      pack(draw.apply(SplitMix64.word(stream, from + i)), words, i * shape.stride());
    }
    return PackedDesigns.wrap(shape.n(), shape.types(), words);
  }

  private void pack(byte[] drawn, long[] words, int at) {
    int perPlane = shape.wordsPerPlane();
    byte[] symbols = drawn.length >= perPlane * Long.SIZE ? drawn : Arrays.copyOf(drawn, perPlane * Long.SIZE);
    for (int plane = 0; plane < shape.planes(); plane++) {
      for (int word = 0; word < perPlane; word++) {
        words[at + plane * perPlane + word] = Bits.gather(symbols, word * Long.SIZE, Long.SIZE, plane);
      }
    }
  }
}
