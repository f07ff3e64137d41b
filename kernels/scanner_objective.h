/*
 * From matrices to a lower bound on the scanner model's objective. ESTIMATES and DETECTS say which of its two factors
 * have weight, and MEASURE is a constant of the class ScannerKernels.Measure.
 */
#define BY_DETERMINANT 0
#define BY_INVERSE 1
#define BY_DEFINITENESS 2
#define BY_TRACE 3

/* A measure of a matrix that adds up over the blocks of a block-diagonal one. The matrix is overwritten. */
LZ_FUNCTION Real measure(LZ_GLOBAL const i64 *args, TEAM_LOCAL Real *matrix, int first, int order,
                         TEAM_LOCAL Real *scratch) {
  if (MEASURE == BY_DEFINITENESS) {
    FOR_TEAM(i, first, order) {
      matrix[AT(i, i)] -= lz_float((u32) args[ARG_LEAST]);
    }
    team_barrier();
  }
  factor(matrix, order);
#if MEASURE == BY_DETERMINANT
  return log_determinant(matrix, first, order, scratch);
#elif MEASURE == BY_INVERSE
  return inverse_trace(matrix, first, order, scratch);
#elif MEASURE == BY_DEFINITENESS
  return breakdown(matrix, order);
#else
  return factored_trace(matrix, first, order, scratch);
#endif
}

/* The logarithm of the bound that the measure of so many parameters gives. */
LZ_FUNCTION Real log_criterion(Real measured, int parameters) {
  Real mean = measured / (float) parameters;
#if MEASURE == BY_DETERMINANT
  return -mean;
#elif MEASURE == BY_INVERSE
  return real_log(mean);
#elif MEASURE == BY_DEFINITENESS
  return mean > 0.0f ? (Real) LZ_INFINITY : (Real) -LZ_INFINITY;
#else
  return -real_log(mean);
#endif
}

/* The logarithm of the bound on the objective, from the measure for estimation and the matrix of the amplitudes. */
LZ_FUNCTION Real log_objective(LZ_GLOBAL const i64 *args, LZ_GLOBAL const u32 *table, Real estimation,
                               TEAM_LOCAL Real *amplitudes, TEAM_LOCAL Real *scratch) {
  float weight = tabled(DETECTION_WEIGHT);
  Real sum = 0.0f;
  if (ESTIMATES) {
    sum += (1.0f - weight) * log_criterion(estimation, (TYPES - NUISANCE) * K);
  }
  if (DETECTS) {
    sum += weight * log_criterion(measure(args, amplitudes, NUISANCE, TYPES, scratch), TYPES - NUISANCE);
  }
  return sum;
}
