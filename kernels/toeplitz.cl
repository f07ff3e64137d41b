/* The stage that tests the Toeplitz matrix of each signature, which is N * 4M or, with rests, a bound on it. */
LZ_KERNEL {
  const u32 first = FROM + first_design();
  if (first >= TO) return;
  Real t[K];
  for (int lane = 0; lane < LANES; lane++) {
    const u32 candidate = listed(first + lane, args, out);
    Sequence x;
    load(&x, candidate, args, table, in);
    LANE(t[0], lane) = (float) (scaled_entry(&x, x.size) - (TEST == LEAST_EIGENVALUE ? FLOOR : 0));
    FOR_EACH_LAG LANE(t[lag], lane) = (float) scaled_entry(&x, correlation(&x, skip, shift));
    if (first + lane == TO - 1) audit(&x, candidate, args, out);
  }

  Predictor predictor;
  Sums sums;
  levinson(t, K, &predictor);
  multiply(t, predictor.a, K, &sums);
  Real worse;
  if (TEST == LEAST_EIGENVALUE) worse = indefiniteness(&sums);
  else if (TEST == INVERSE_TRACE) worse = inverse_trace_excess(&sums, t[0], K * SCALE);
  else worse = determinant_shortfall(&sums, &predictor, SCALE);

  for (int lane = 0; lane < LANES && first + lane < TO; lane++) {
    if (!(real_lane(worse, lane) > 0.0f)) keep(listed(first + lane, args, out), args, out);
  }
}
