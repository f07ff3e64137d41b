/*
 * The later stages of the scanner model's screen, which build the whole matrix and factor it: first with the intercept
 * alone, and then with all the drift.
 */

/* A group is one team, and the host launches none without a design. */
LZ_KERNEL {
  TEAM_SHARED Gram gram;
  TEAM_SHARED Real matrix[TRIANGLE(ORDER)];
  TEAM_SHARED Real loadings[ORDER * BLOCK_TERMS];
  TEAM_SHARED Real amplitudes[TRIANGLE(TYPES)];
  TEAM_SHARED Real scratch[TEAM];
  prepare(args, table, in, work, out, &gram);
  build_matrices(table, &gram, (int) args[ARG_DRIFT_BLOCKS], loadings, matrix, amplitudes);
  Real estimation = ESTIMATES ? measure(args, matrix, NUISANCE * K, ORDER, scratch) : (Real) 0.0f;
  list_survivors(args, work, out, log_objective(args, table, estimation, amplitudes, scratch));
}
