/*
 * The criterion value of each uploaded contrast or scanner design, in double precision, as the class DenseValues
 * computes and explains it. The matrices are those of the scanner model's screen, from a table without ridges.
 *
 * args: those of scanner_stage.h up to ARG_UPLOADED, and then the bits of the doubles below
 * out:  the header of scanner_stage.h, and from FIRST_VALUE on a value for each design; NaN where it is left to
 *       the reference
 */
#define ARG_POWER 3
#define ARG_MAGNITUDE 4
#define ARG_AMPLITUDE_MAGNITUDE 5
#define ARG_SQUARED_REACH 6 /* by which the table has divided the amplitudes */

/* Where a spectrum is wanted, the information matrix needs room of its own only if there is nuisance. */
#define COPIES (REDUCES && NUISANCE > 0)

/* The information matrix, from the last block of a factor. */
LZ_FUNCTION void multiply_out(TEAM_LOCAL const Real *factored, int first, int order, TEAM_LOCAL Real *information) {
  FOR_TEAM(i, first, order) {
    for (int j = first; j <= i; j++) {
      const Real pivot = 1.0 / factored[AT(j, j)];
      Real sum = pivot * (j < i ? factored[AT(i, j)] : pivot);
      for (int m = first; m < j; m++) sum += factored[AT(i, m)] * factored[AT(j, m)];
      information[AT(i - first, j - first)] = sum;
    }
  }
  team_barrier();
}

LZ_FUNCTION Real by_spectrum(TEAM_LOCAL Real *information, int order, double norm, double p,
                             TEAM_LOCAL Real *scratch) {
  Real trace = REAL(0);
  for (int i = 0; i < order; i++) trace += information[AT(i, i)];
  const Real scale = trace > 0.0 ? (double) order / trace : UNTRUSTED;
  team_barrier();
  FOR_TEAM(at, 0, TRIANGLE(order)) information[at] *= scale;
  team_barrier();
  Spectrum spectrum;
  add_block(&spectrum, 0, information, order, scratch);
  return scale * spectrum_value(&spectrum, order, norm * scale, p);
}

/* The sum of the variances from a row on, given the inverse of the factor. */
LZ_FUNCTION Real variances(TEAM_LOCAL const Real *inverse, int first, int order, TEAM_LOCAL Real *scratch) {
  Real sum = REAL(0);
  FOR_TEAM(i, first, order) {
    for (int j = first; j <= i; j++) sum += inverse[AT(i, j)] * inverse[AT(i, j)];
  }
  return team_sum(sum, scratch);
}

/* The criterion for a matrix whose rows before `first` are nuisance. The matrix is overwritten. */
LZ_FUNCTION Real criterion(TEAM_LOCAL Real *matrix, int first, int order, double norm, double p,
                           TEAM_LOCAL Real *information, TEAM_LOCAL Real *scratch) {
  const double parameters = order - first;
  if (REDUCES && !COPIES) return by_spectrum(matrix, order, norm, p, scratch);
  factor(matrix, order);
  Real value = REAL(0);
  if (COPIES) {
    multiply_out(matrix, first, order, information);
    value = by_spectrum(information, order - first, norm, p, scratch);
  } else if (BY_DETERMINANT) {
    value = exp(-log_determinant(matrix, first, order, scratch) / parameters);
  } else if (BY_TRACE) {
    value = parameters / factored_trace(matrix, first, order, scratch);
  }
  const Real all = inverse_trace(matrix, 0, order, scratch);
  if (BY_INVERSE_TRACE) value = (NUISANCE > 0 ? variances(matrix, first, order, scratch) : all) / parameters;
  return norm * all <= (double) MOST_CONDITION ? value : UNTRUSTED;
}

/* Without rests, the nuisance of the contrast model is 0. A ridge makes it regular, and changes nothing else. */
LZ_FUNCTION void regularise(TEAM_LOCAL const Gram *gram, TEAM_LOCAL Real *matrix) {
  Word stimuli = 0u;
  for (int word = 0; word < WORDS; word++) {
    stimuli += word_popcount(gram->planes[LEAD + word] | gram->planes[(TYPES - 1) * PLANE + LEAD + word]);
  }
  FOR_TEAM(i, 0, K) matrix[AT(i, i)] += to_real(stimuli) == (double) N ? REAL(N) : REAL(0);
  team_barrier();
}

/* A group is one team, and the host launches none without a design. */
LZ_KERNEL {
  TEAM_SHARED Gram gram;
  TEAM_SHARED Real matrix[TRIANGLE(ORDER)];
  TEAM_SHARED Real information[COPIES ? TRIANGLE(PARAMETERS) : 1];
  TEAM_SHARED Real loadings[ORDER * BLOCK_TERMS];
  TEAM_SHARED Real amplitudes[TRIANGLE(TYPES)];
  TEAM_SHARED Real scratch[TEAM > ORDER ? TEAM : ORDER];
  prepare(args, table, in, work, out, &gram);
  build_matrices(table, &gram, DRIFT_BLOCKS, loadings, matrix, amplitudes);
  if (TERNARY) regularise(&gram, matrix);

  const double p = lz_double(args[ARG_POWER]), weight = tabled(DETECTION_WEIGHT);
  Real value = REAL(1);
  if (ESTIMATES) {
    value = criterion(matrix, NUISANCE * K, ORDER, lz_double(args[ARG_MAGNITUDE]), p, information, scratch);
  }
  if (DETECTS) {
    const double unit = lz_double(args[ARG_SQUARED_REACH]), norm = lz_double(args[ARG_AMPLITUDE_MAGNITUDE]) / unit;
    const Real detection = criterion(amplitudes, NUISANCE, TYPES, norm, p, information, scratch) / unit;
    value = exp((1.0 - weight) * log(value) + weight * log(detection));
  }
  FOR_TEAM(lane, 0, LANES) {
    if (first_design() + (u32) lane < (u32) args[ARG_COUNT]) {
      ((LZ_GLOBAL double *) out)[FIRST_VALUE + first_design() + lane] = real_lane(value, lane);
    }
  }
}
