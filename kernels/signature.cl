/*
 * The signature and exact traces of each uploaded sequence, one to a work item.
 *
 * args: the number of sequences, and the stride
 * in:   32-bit word w of sequence i at w * stride + i; the sign plane, then the support plane
 * out:  field f of sequence i at f * stride + i: C_0 to C_{K-1}, a, N tr 4M (2 words), N^2 tr (4M)^2 (3 words)
 */

LZ_FUNCTION void load_plane(word *plane, LZ_GLOBAL const u32 *column, u32 stride) {
  UNROLL for (int w = 0; w < LONGS; w++)
    put_long(plane, w, column[2 * w * stride] | (u64) column[(2 * w + 1) * stride] << 32);
}

LZ_KERNEL {
  const u32 item = lz_item(), stride = (u32) args[1];
  if (item >= (u32) args[0]) return;

  Sequence x;
  load_plane(x.sign, in + item, stride);
#if TERNARY
  load_plane(x.support, in + 2 * LONGS * stride + item, stride);
#endif
  close_sequence(&x);

  /* The low and the high halves of the squares are summed apart, so neither sum overflows. */
  const i64 diagonal = scaled_entry(&x, x.size);
  u64 square = (u64) (diagonal * diagonal), low = K * (square & 0xffffffffu), high = K * (square >> 32);
  LZ_GLOBAL u32 *column = out + item;
  column[0] = x.size;
  FOR_EACH_LAG {
    const int c = correlation(&x, skip, shift), entry = scaled_entry(&x, c);
    column[lag * stride] = c;
    square = (u64) ((i64) entry * entry);
    low += 2 * (K - lag) * (square & 0xffffffffu);
    high += 2 * (K - lag) * (square >> 32);
  }
  high += low >> 32;
  column[K * stride] = x.row_sum;
  column[(K + 1) * stride] = (u32) (K * diagonal);
  column[(K + 2) * stride] = (u32) (K * diagonal >> 32);
  column[(K + 3) * stride] = (u32) low;
  column[(K + 4) * stride] = (u32) high;
  column[(K + 5) * stride] = (u32) (high >> 32);
}
