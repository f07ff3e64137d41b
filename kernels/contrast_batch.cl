/*
 * The stage for contrast designs whose matrix is too large for a group. With JUDGE at 0 it builds a batch of Gram
 * matrices in double precision, one to a group. cuBLAS then factors them without pivoting, and for INVERSE_TRACE
 * inverts them. With JUDGE at 1 it reads the results, one to a work item.
 *
 * With r = 2K <= 512, the trace of a matrix is at most s = r N^2, and rho = 1e-7 s goes on the diagonal. Elimination on
 * a positive definite matrix is backward stable: each pivot, and each column of the inverse, is exact for a matrix
 * within about eta = 3r 2^-53 s of the one given. No eigenvalue is below rho, so that changes a pivot, or a diagonal
 * entry of the inverse, by a relative eta/rho < 2e-6 at most, and leaves it positive. The comparison leaves 1e-4.
 *
 * work: a matrix for each entry, and the matrix min(row, column) + 1 as a known answer; then as many inverses
 */
#define SQUARE ((u64) ORDER * ORDER)
#define RIDGE 1e-7 /* as a share of ORDER * N^2, which is at least the trace */
#define MARGIN 1e-4

#if JUDGE
/* The known answer has every pivot 1, and its inverse has the diagonal 2, ..., 2, 1. All of that is exact. */
LZ_KERNEL {
  const u32 count = TO - FROM, item = lz_item();
  if (item > count) return;
  LZ_GLOBAL const double *factors = (LZ_GLOBAL const double *) work + item * SQUARE;
  LZ_GLOBAL const double *inverse = factors + (count + 1) * SQUARE;
  int positive = 1, ones = 1;
  double determinant = 1, inverse_trace = 0;
  for (int p = 0; p < ORDER; p++) {
    const double pivot = factors[p * (ORDER + 1)];
    positive &= pivot > 0;
    ones &= pivot == 1;
    if (p < NUISANCE) continue;
    determinant *= pivot * SCALE * (1 + MARGIN);
    if (determinant < 1e-100) determinant = 1e-100;
    if (TEST == INVERSE_TRACE) inverse_trace += inverse[p * (ORDER + 1)];
  }
  if (item == count) {
    LIST_WRITTEN[KNOWN_ANSWER] = ones && (TEST != INVERSE_TRACE || inverse_trace == 2 * K - 1);
    return;
  }
  const int worse = TEST == LEAST_EIGENVALUE ? !positive
      : positive && (TEST == DETERMINANT ? determinant < 1 : inverse_trace > (1 + MARGIN) * K * SCALE);
  if (!worse) keep(listed(FROM + item, args, out), args, out);
}
#else
LZ_KERNEL {
  LZ_SHARED int values[BLOCKS * K];
  const u32 entry = FROM + lz_group(), candidate = listed(entry, args, out);
  Sequence x;
  load(&x, candidate, args, table, in);
  if (entry == TO - 1 && lz_lane() == 0) audit(&x, candidate, args, out);
  FOR_SHARE_OF_LAGS(lz_lane(), LZ_GROUP) {
    int exact[BLOCKS];
    gram_values(&x, skip, shift, TEST == LEAST_EIGENVALUE ? FLOOR : 0, exact);
    for (int block = 0; block < BLOCKS; block++) values[block * K + lag] = exact[block];
  }
  lz_barrier();
  LZ_GLOBAL double *matrix = (LZ_GLOBAL double *) work + lz_group() * SQUARE;
  const double ridge = RIDGE * ORDER * N * N;
  for (int i = lz_lane(); i < ORDER * ORDER; i += LZ_GROUP) {
    const int row = max(i % ORDER, i / ORDER), column = min(i % ORDER, i / ORDER);
    matrix[i] = entry == TO ? column + 1 : values[gram_index(row, column)] + (row == column ? ridge : 0);
  }
}
#endif
