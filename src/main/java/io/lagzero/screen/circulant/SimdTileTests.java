package io.lagzero.screen.circulant;

import static io.lagzero.numeric.tile.TileLoops.FIELD_VECTORS;
import static io.lagzero.numeric.tile.TileLoops.LOW_DIGITS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import io.lagzero.design.Limits;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link TileTests} in the Vector API, which {@code SimdTileLoops} explains. It serves one thread. */
public final class SimdTileTests implements TileTests {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
  private static final int WIDTH = INTS.length();
  private static final int FIELD_INTS = FIELD_VECTORS * WIDTH;
  private static final int LOW = 0xffff;

  /** By lag, the r_lag of one vector of rows. */
  private final float[] entries = new float[Limits.MAX_K * WIDTH];

  /** A square has the weight K − 1 − depth, and 1 more for each partial sum that holds it. */
  @Override
  public void traces(int[] fields, int at, int depth, LagBudget budget, int[] lost, int out) {
    int dropped = budget.droppedBits();
    int droppedFromSums = budget.droppedFromSums(depth);
    int least = budget.shape().k() - 1 - depth;
    ShortVector offset = ShortVector.broadcast(SHORTS, (short) (budget.shape().n() - (1 << dropped >> 1)));
    IntVector most = IntVector.broadcast(INTS, budget.most());
    IntVector marks = IntVector.zero(INTS);
    for (int place = at; place < at + FIELD_INTS; place += WIDTH) {
      ShortVector sum = ShortVector.zero(SHORTS);
      ShortVector sums = sum;
      for (int i = place + FIELD_INTS, end = place + depth * FIELD_INTS; i <= end; i += FIELD_INTS) {
        ShortVector entry = IntVector.fromArray(INTS, fields, i).reinterpretAsShorts().sub(offset)
            .lanewise(ASHR, dropped);
        sum = sum.add(entry.mul(entry));
        sums = sums.add(sum.lanewise(LSHR, droppedFromSums));
      }
      IntVector plain = sum.reinterpretAsInts();
      IntVector weighted = sums.reinterpretAsInts();
      IntVector low = most.sub(plain.and(LOW).mul(least)).sub(weighted.and(LOW).lanewise(LSHL, droppedFromSums));
      IntVector high = most.sub(plain.lanewise(LSHR, Short.SIZE).mul(least))
          .sub(weighted.lanewise(LSHR, Short.SIZE).lanewise(LSHL, droppedFromSums));
      marks = marks.lanewise(LSHR, 1).or(low.lanewise(LSHR, Short.SIZE).and(1 << 15)).or(high.and(1 << 31));
    }
    marks.intoArray(lost, out);
  }

  /** A residue is moved to the top of a short, so that adding the offset wraps it to the value nearest 0. */
  @Override
  public void residues(int[] counters, int at, int depth, short[] offsets, int first, short[] weights, int most,
      int[] lost, int out) {
    ShortVector top = ShortVector.broadcast(SHORTS, (short) 0xf000);
    ShortVector sign = ShortVector.broadcast(SHORTS, Short.MIN_VALUE);
    ShortVector budget = ShortVector.broadcast(SHORTS, (short) most);
    ShortVector marks = ShortVector.zero(SHORTS);
    for (int bit = 0; bit < 2 * LOW_DIGITS; bit++) {
      int shift = bit & LOW_DIGITS;
      ShortVector lowLeft = budget;
      ShortVector highLeft = budget;
      ShortVector lowSigns = budget;
      ShortVector highSigns = budget;
      for (int lag = 0, i = at + bit % LOW_DIGITS * WIDTH; lag < depth; lag++, i += LOW_DIGITS * WIDTH) {
        ShortVector both = IntVector.fromArray(INTS, counters, i).reinterpretAsShorts();
        ShortVector offset = ShortVector.broadcast(SHORTS, offsets[first + lag]);
        ShortVector weight = ShortVector.broadcast(SHORTS, weights[lag]);
        ShortVector low = both.lanewise(LSHL, 12 - shift).and(top).add(offset).lanewise(ASHR, 10);
        ShortVector high = both.lanewise(LSHL, 4 - shift).and(top).add(offset).lanewise(ASHR, 10);
        lowLeft = lowLeft.sub(low.mul(low).mul(weight));
        highLeft = highLeft.sub(high.mul(high).mul(weight));
        lowSigns = lowSigns.or(lowLeft);
        highSigns = highSigns.or(highLeft);
      }
      marks = marks.lanewise(LSHR, 1).or(highSigns.and(sign)).or(lowSigns.and(sign).lanewise(LSHR, Byte.SIZE));
    }
    marks.reinterpretAsInts().intoArray(lost, out);
  }

  /** It takes two lags at a time, an odd and an even one, whose sums of products load the same entries. */
  @Override
  public void moments(int[] fields, int at, int depth, EarlyLagBound bound, int bit, int[] lost, int out) {
    float n = bound.shape().n();
    float[] r = entries;
    int place = at + bit % FIELD_VECTORS * WIDTH;
    int shift = bit & Short.SIZE;
    FloatVector rowSum = ((FloatVector) IntVector.fromArray(INTS, fields, place).lanewise(LSHR, shift).and(LOW)
        .convertShape(I2F, FLOATS, 0)).sub(n);
    FloatVector bias = rowSum.mul(rowSum).mul(1 / n).add(n);
    FloatVector diagonal = FloatVector.broadcast(FLOATS, 2 * n).sub(bias);
    FloatVector scale = FloatVector.broadcast(FLOATS, 1f).div(diagonal);
    for (int lag = 1; lag <= depth; lag++) {
      ((FloatVector) IntVector.fromArray(INTS, fields, place + lag * FIELD_INTS).lanewise(LSHR, shift).and(LOW)
          .convertShape(I2F, FLOATS, 0)).sub(bias).mul(scale).intoArray(r, lag * WIDTH);
    }
    FloatVector zero = FloatVector.zero(FLOATS);
    FloatVector square = zero;
    FloatVector cube = zero;
    FloatVector squares = zero;
    FloatVector cubes = zero;
    for (int odd = WIDTH; odd < depth * WIDTH; odd += 2 * WIDTH) {
      FloatVector oddEntry = FloatVector.fromArray(FLOATS, r, odd);
      FloatVector evenEntry = FloatVector.fromArray(FLOATS, r, odd + WIDTH);
      FloatVector oddSum = zero;
      FloatVector evenSum = zero;
      FloatVector last = oddEntry;
      for (int low = WIDTH, high = odd - WIDTH; low < high; low += WIDTH, high -= WIDTH) {
        FloatVector entry = FloatVector.fromArray(FLOATS, r, low);
        evenSum = evenSum.add(entry.mul(last));
        last = FloatVector.fromArray(FLOATS, r, high);
        oddSum = oddSum.add(entry.mul(last));
      }
      square = square.add(oddEntry.mul(oddEntry));
      cube = cube.add(oddEntry.mul(oddSum));
      squares = squares.add(square);
      cubes = cubes.add(cube);
      square = square.add(evenEntry.mul(evenEntry));
      cube = cube.add(evenEntry.mul(evenSum.add(last.mul(last).mul(0.5f))));
      squares = squares.add(square);
      cubes = cubes.add(cube);
    }
    // Here cube is t/4.
    int k = bound.shape().k();
    float unknown = k - 1f - depth;
    float weight = bound.normWeight();
    FloatVector norm = square.sub(cube.mul(8f)).max(zero);
    FloatVector tail = norm.mul(weight).div(norm.mul((unknown + 1) / 4).add(1f))
        .add(square.sub(cube.mul(4f)).max(zero));
    FloatVector excess = squares.mul(1 + weight).sub(cubes.mul(4 + 8 * weight)).add(tail.mul(unknown));
    FloatVector left = diagonal.mul((float) (k * bound.ceiling())).add((float) (bound.room() - k))
        .add(square.mul((float) bound.roomPerSquare(depth))).sub(excess);
    left.reinterpretAsInts().lanewise(LSHR, Integer.SIZE - 1).lanewise(LSHL, bit)
        .or(IntVector.fromArray(INTS, lost, out)).intoArray(lost, out);
  }
}
