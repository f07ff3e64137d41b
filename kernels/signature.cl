/*
 * The signature and exact traces of each uploaded sequence, one to a work item.
 *
 * args: the number of sequences
 * in:   as packed_candidates.h says
 * out:  field f of sequence i at f * args[0] + i: C_0 to C_{K-1}, a, N tr 4M (2 words), N^2 tr (4M)^2 (3 words)
 */

LZ_KERNEL {
  const u32 item = lz_item(), stride = (u32) args[0];
  if (item >= stride) return;

  Sequence x;
  load(&x, item, args, table, in);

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
