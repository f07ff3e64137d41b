/*
 * The Gram matrix G of a contrast design, as in the class ContrastGram, times N and in integers. Its first NUISANCE
 * columns are shifts of e, which is 1 at a stimulus, and the other K are shifts of f, which is 1 or -1 by its type.
 * All are centred. With K nuisance columns the Schur complement is N * 4M, and with fewer it is a bound on that.
 *
 * Each block of G is a Toeplitz matrix, so 4K values make it. The first letter names the earlier point.
 */
enum { EE, FF, FE, EF, BLOCKS };

/* The value of each block at the lag skip * BITS + shift. That of FF at lag 0 is lowered by `least`. */
LZ_FUNCTION void gram_values(const Sequence *x, int skip, int shift, int least, int *values) {
  int pairs = 0, differ = 0, earlier = 0, later = 0;
  UNROLL for (int w = 0; w < WORDS; w++) {
    const word both = MASK(w) & x->support[w] & shift_in(x->support[w + skip], x->support[w + skip + 1], shift);
    const word sign = shift_in(x->sign[w + skip], x->sign[w + skip + 1], shift);
    pairs += count_ones(both);
    differ += count_ones((x->sign[w] ^ sign) & both);
    earlier += count_ones(x->sign[w] & both);
    later += count_ones(sign & both);
  }
  values[EE] = N * pairs - x->size * x->size;
  values[FF] = scaled_entry(x, pairs - 2 * differ) - (skip == 0 && shift == 0 ? least : 0);
  values[FE] = N * (pairs - 2 * earlier) - x->size * x->row_sum;
  values[EF] = N * (pairs - 2 * later) - x->size * x->row_sum;
}

/* Which value, as block * K + lag, stands in a row and a column of the lower triangle. */
LZ_FUNCTION int gram_index(int row, int column) {
  if (row < NUISANCE) return EE * K + row - column;
  if (column >= NUISANCE) return FF * K + row - column;
  const int lag = row - NUISANCE - column;
  return lag >= 0 ? FE * K + lag : EF * K - lag;
}

/* Runs a statement for the lags from 0 to K - 1 that fall to one of several work items. */
#define FOR_SHARE_OF_LAGS(member, members)       \
  UNROLL for (int skip = 0; skip < HEAD; skip++) \
    for (int shift = (member), lag = skip * BITS + shift; shift < BITS && lag < K; shift += (members), lag += (members))
