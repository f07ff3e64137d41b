package io.lagzero.numeric.tile;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link TileLoops} in the Vector API. No vector is passed to a method of ours, because it would be boxed wherever
 * HotSpot chose not to inline the call. The loops are short, because a run waits while they are compiled.
 */
public final class SimdTileLoops implements TileLoops {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int WIDTH = INTS.length();

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public void transpose(int[] planes, int at, int count, int step) {
    IntVector near = IntVector.broadcast(INTS, step == 1 ? 0x55555555 : 0x0f0f0f0f);
    IntVector far = IntVector.broadcast(INTS, step == 1 ? 0x33333333 : 0x00ff00ff);
    int gap = step * WIDTH;
    for (int plane = 0; plane < count; plane = (plane + 3 * step + 1) & ~(3 * step)) {
      int first = at + plane * WIDTH;
      IntVector a = IntVector.fromArray(INTS, planes, first);
      IntVector b = IntVector.fromArray(INTS, planes, first + gap);
      IntVector c = IntVector.fromArray(INTS, planes, first + 2 * gap);
      IntVector d = IntVector.fromArray(INTS, planes, first + 3 * gap);
      IntVector change = a.lanewise(LSHR, step).lanewise(XOR, b).and(near);
      a = a.lanewise(XOR, change.lanewise(LSHL, step));
      b = b.lanewise(XOR, change);
      change = c.lanewise(LSHR, step).lanewise(XOR, d).and(near);
      c = c.lanewise(XOR, change.lanewise(LSHL, step));
      d = d.lanewise(XOR, change);
      change = a.lanewise(LSHR, 2 * step).lanewise(XOR, c).and(far);
      a.lanewise(XOR, change.lanewise(LSHL, 2 * step)).intoArray(planes, first);
      c.lanewise(XOR, change).intoArray(planes, first + 2 * gap);
      change = b.lanewise(LSHR, 2 * step).lanewise(XOR, d).and(far);
      b.lanewise(XOR, change.lanewise(LSHL, 2 * step)).intoArray(planes, first + gap);
      d.lanewise(XOR, change).intoArray(planes, first + 3 * gap);
    }
  }

  @Override
  public void xor(int[] planes, int left, int right, int length, int[] into) {
    for (int i = 0; i < length; i += WIDTH) {
      IntVector.fromArray(INTS, planes, left + i).lanewise(XOR, IntVector.fromArray(INTS, planes, right + i))
          .intoArray(into, i);
    }
  }

  /** The carry-save adders of Harley and Seal, with the whole counter in registers. */
  @Override
  public void count(int[] planes, char[] list, int from, int to, int[] counters, int in, int out) {
    IntVector d0 = IntVector.fromArray(INTS, counters, in);
    IntVector d1 = IntVector.fromArray(INTS, counters, in + WIDTH);
    IntVector d2 = IntVector.fromArray(INTS, counters, in + 2 * WIDTH);
    IntVector d3 = IntVector.fromArray(INTS, counters, in + 3 * WIDTH);
    IntVector d4 = IntVector.fromArray(INTS, counters, in + 4 * WIDTH);
    IntVector d5 = IntVector.fromArray(INTS, counters, in + 5 * WIDTH);
    IntVector d6 = IntVector.fromArray(INTS, counters, in + 6 * WIDTH);
    IntVector d7 = IntVector.fromArray(INTS, counters, in + 7 * WIDTH);
    for (int i = from; i < to; i += STEP) {
      IntVector a = IntVector.fromArray(INTS, planes, list[i]);
      IntVector b = IntVector.fromArray(INTS, planes, list[i + 1]);
      IntVector odd = a.lanewise(XOR, b);
      IntVector twos = a.and(b).or(odd.and(d0));
      d0 = d0.lanewise(XOR, odd);
      a = IntVector.fromArray(INTS, planes, list[i + 2]);
      b = IntVector.fromArray(INTS, planes, list[i + 3]);
      odd = a.lanewise(XOR, b);
      b = a.and(b).or(odd.and(d0));
      d0 = d0.lanewise(XOR, odd);
      odd = twos.lanewise(XOR, b);
      IntVector fours = twos.and(b).or(odd.and(d1));
      d1 = d1.lanewise(XOR, odd);

      a = IntVector.fromArray(INTS, planes, list[i + 4]);
      b = IntVector.fromArray(INTS, planes, list[i + 5]);
      odd = a.lanewise(XOR, b);
      twos = a.and(b).or(odd.and(d0));
      d0 = d0.lanewise(XOR, odd);
      a = IntVector.fromArray(INTS, planes, list[i + 6]);
      b = IntVector.fromArray(INTS, planes, list[i + 7]);
      odd = a.lanewise(XOR, b);
      b = a.and(b).or(odd.and(d0));
      d0 = d0.lanewise(XOR, odd);
      odd = twos.lanewise(XOR, b);
      b = twos.and(b).or(odd.and(d1));
      d1 = d1.lanewise(XOR, odd);

      odd = fours.lanewise(XOR, b);
      IntVector eights = fours.and(b).or(odd.and(d2));
      d2 = d2.lanewise(XOR, odd);
      a = eights.and(d3);
      d3 = d3.lanewise(XOR, eights);
      b = a.and(d4);
      d4 = d4.lanewise(XOR, a);
      a = b.and(d5);
      d5 = d5.lanewise(XOR, b);
      d7 = d7.lanewise(XOR, a.and(d6));
      d6 = d6.lanewise(XOR, a);
    }
    d0.intoArray(counters, out);
    d1.intoArray(counters, out + WIDTH);
    d2.intoArray(counters, out + 2 * WIDTH);
    d3.intoArray(counters, out + 3 * WIDTH);
    d4.intoArray(counters, out + 4 * WIDTH);
    d5.intoArray(counters, out + 5 * WIDTH);
    d6.intoArray(counters, out + 6 * WIDTH);
    d7.intoArray(counters, out + 7 * WIDTH);
  }

  /** The same without the high digits, which is a fifth faster. */
  @Override
  public void countLow(int[] planes, char[] list, int from, int to, int[] counters, int in, int out) {
    IntVector d0 = IntVector.fromArray(INTS, counters, in);
    IntVector d1 = IntVector.fromArray(INTS, counters, in + WIDTH);
    IntVector d2 = IntVector.fromArray(INTS, counters, in + 2 * WIDTH);
    IntVector d3 = IntVector.fromArray(INTS, counters, in + 3 * WIDTH);
    for (int i = from; i < to; i += STEP) {
      IntVector a = IntVector.fromArray(INTS, planes, list[i]);
      IntVector b = IntVector.fromArray(INTS, planes, list[i + 1]);
      IntVector odd = a.lanewise(XOR, b);
      IntVector twos = a.and(b).or(odd.and(d0));
      d0 = d0.lanewise(XOR, odd);
      a = IntVector.fromArray(INTS, planes, list[i + 2]);
      b = IntVector.fromArray(INTS, planes, list[i + 3]);
      odd = a.lanewise(XOR, b);
      b = a.and(b).or(odd.and(d0));
      d0 = d0.lanewise(XOR, odd);
      odd = twos.lanewise(XOR, b);
      IntVector fours = twos.and(b).or(odd.and(d1));
      d1 = d1.lanewise(XOR, odd);

      a = IntVector.fromArray(INTS, planes, list[i + 4]);
      b = IntVector.fromArray(INTS, planes, list[i + 5]);
      odd = a.lanewise(XOR, b);
      twos = a.and(b).or(odd.and(d0));
      d0 = d0.lanewise(XOR, odd);
      a = IntVector.fromArray(INTS, planes, list[i + 6]);
      b = IntVector.fromArray(INTS, planes, list[i + 7]);
      odd = a.lanewise(XOR, b);
      b = a.and(b).or(odd.and(d0));
      d0 = d0.lanewise(XOR, odd);
      odd = twos.lanewise(XOR, b);
      b = twos.and(b).or(odd.and(d1));
      d1 = d1.lanewise(XOR, odd);

      odd = fours.lanewise(XOR, b);
      d3 = d3.lanewise(XOR, fours.and(b).or(odd.and(d2)));
      d2 = d2.lanewise(XOR, odd);
    }
    d0.intoArray(counters, out);
    d1.intoArray(counters, out + WIDTH);
    d2.intoArray(counters, out + 2 * WIDTH);
    d3.intoArray(counters, out + 3 * WIDTH);
  }

  /** The planes go in pairs. If their number is odd, the first starts the count. */
  @Override
  public void halveDifferences(int[] planes, int length, int offset, int[] into) {
    IntVector d1 = IntVector.zero(INTS);
    IntVector d2 = d1;
    IntVector d3 = d1;
    IntVector d4 = d1;
    int first = length & WIDTH;
    IntVector d0 = IntVector.fromArray(INTS, planes, 0).lanewise(XOR, IntVector.fromArray(INTS, planes, offset))
        .and(-first >> 31);
    for (int i = first; i < length; i += 2 * WIDTH) {
      IntVector a = IntVector.fromArray(INTS, planes, i).lanewise(XOR, IntVector.fromArray(INTS, planes, i + offset));
      IntVector b = IntVector.fromArray(INTS, planes, i + WIDTH)
          .lanewise(XOR, IntVector.fromArray(INTS, planes, i + WIDTH + offset));
      IntVector odd = a.lanewise(XOR, b);
      IntVector twos = a.and(b).or(odd.and(d0));
      d0 = d0.lanewise(XOR, odd);
      IntVector fours = twos.and(d1);
      d1 = d1.lanewise(XOR, twos);
      IntVector eights = fours.and(d2);
      d2 = d2.lanewise(XOR, fours);
      d4 = d4.lanewise(XOR, eights.and(d3));
      d3 = d3.lanewise(XOR, eights);
    }
    d1.lanewise(XOR, -1).intoArray(into, 0);
    d2.lanewise(XOR, -1).intoArray(into, WIDTH);
    d3.lanewise(XOR, -1).intoArray(into, 2 * WIDTH);
    d4.lanewise(XOR, -1).intoArray(into, 3 * WIDTH);
  }

  @Override
  public void widen(int[] counters, int at, int shift, int constant, int[] fields, int in, int[] sums, int out) {
    IntVector both = IntVector.broadcast(INTS, constant * 0x10001);
    IntVector nibbles = IntVector.broadcast(INTS, 0x0f0f0f0f);
    IntVector mask = IntVector.broadcast(INTS, 0x00ff00ff << shift);
    int quarter = FIELD_VECTORS / 4 * WIDTH;
    for (int i = 0; i < quarter; i += WIDTH) {
      IntVector low = IntVector.fromArray(INTS, counters, at + i);
      IntVector high = IntVector.fromArray(INTS, counters, at + quarter + i);
      IntVector change = low.lanewise(LSHR, 4).lanewise(XOR, high).and(nibbles);
      low = low.lanewise(XOR, change.lanewise(LSHL, 4));
      high = high.lanewise(XOR, change);
      low.lanewise(LSHL, shift).and(mask).add(both).add(IntVector.fromArray(INTS, fields, in + i))
          .intoArray(sums, out + i);
      high.lanewise(LSHL, shift).and(mask).add(both).add(IntVector.fromArray(INTS, fields, in + quarter + i))
          .intoArray(sums, out + quarter + i);
      low.lanewise(LSHR, 8 - shift).and(mask).add(both).add(IntVector.fromArray(INTS, fields, in + 2 * quarter + i))
          .intoArray(sums, out + 2 * quarter + i);
      high.lanewise(LSHR, 8 - shift).and(mask).add(both).add(IntVector.fromArray(INTS, fields, in + 3 * quarter + i))
          .intoArray(sums, out + 3 * quarter + i);
    }
  }
}
