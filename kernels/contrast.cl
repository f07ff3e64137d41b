/*
 * The stage that builds and factors the Gram matrix of each contrast design, one to a team or to a lane.
 *
 * 4M is the Schur complement of the Gram matrix G of [2E, 2F], with both centred. N * G holds 4K different integers,
 * which are counted from the bit planes. With u = 2^-24, rounding them takes at most 2K u times its diagonal from G, so
 * the diagonal is raised by twice that, and by 0.001, since G is often singular. The complement grows with G, and
 * cholesky.h covers its own rounding. For criterion E the floor comes off the last K entries of the diagonal, in
 * integers, and a breakdown discards.
 *
 * A GPU's group holds one matrix in its own memory, which is enough for K <= 76 under CUDA. A CPU device takes 16 at
 * once, for K <= 80.
 */

/* Makes up for the rounding of every entry to single precision, and keeps the pivots of a singular matrix positive. */
#define RAISED(diagonal) ((diagonal) * (1.0f + 2 * (ORDER + 4) * ROUNDOFF) + 0.001f)
/* The relative error of a last sum. No pivot's logarithm is beyond 20 in size. */
#define MARGIN ((2 * K + TEAM + 48) * ROUNDOFF)

LZ_KERNEL {
  TEAM_SHARED Real values[BLOCKS * K], a[TRIANGLE(ORDER)], scratch[TEAM];
  const u32 first = FROM + first_design();
  Sequence x[LANES];
  for (int lane = 0; lane < LANES; lane++) {
    const u32 candidate = listed(first + lane, args, out);
    load(&x[lane], candidate, args, table, in);
    if (first + lane == TO - 1 && team_member() == 0) audit(&x[lane], candidate, args, out);
  }
  FOR_SHARE_OF_LAGS(team_member(), TEAM) {
    Real rounded[BLOCKS];
    for (int lane = 0; lane < LANES; lane++) {
      int exact[BLOCKS];
      gram_values(&x[lane], skip, shift, TEST == LEAST_EIGENVALUE ? FLOOR : 0, exact);
      for (int block = 0; block < BLOCKS; block++) LANE(rounded[block], lane) = (float) exact[block];
    }
    for (int block = 0; block < BLOCKS; block++) {
      values[block * K + lag] = lag == 0 && block <= FF ? RAISED(rounded[block]) : rounded[block];
    }
  }
  team_barrier();
  for (int row = 0; row < ORDER; row++) {
    FOR_TEAM(column, 0, row + 1) a[AT(row, column)] = values[gram_index(row, column)];
  }
  team_barrier();

  /* A design is worse than the cut-off where this is positive. After a breakdown the sums are NaN. */
  factor(a, ORDER);
  Real worse;
  if (TEST == LEAST_EIGENVALUE) {
    worse = breakdown(a, ORDER);
  } else if (TEST == INVERSE_TRACE) {
    worse = inverse_trace(a, NUISANCE, ORDER, scratch) - K * SCALE * (1.0f + MARGIN);
  } else if (TEST == DETERMINANT) {
    worse = -log_determinant(a, NUISANCE, ORDER, scratch) - K * (lz_log(SCALE) + 20 * MARGIN);
  } else {
    worse = K * (1.0f - MARGIN) - factored_trace(a, NUISANCE, ORDER, scratch) * SCALE;
  }

  for (int lane = 0; lane < LANES && first + lane < TO && team_member() == 0; lane++) {
    if (!(real_lane(worse, lane) > 0.0f)) keep(listed(first + lane, args, out), args, out);
  }
}
