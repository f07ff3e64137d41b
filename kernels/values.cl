/*
 * The criterion value of each uploaded hrf sequence, in double precision, as the class ToeplitzValues computes and
 * explains it. A work item takes the LANES sequences of lanes.h.
 *
 * args: the number of sequences, two that are not used, and the bits of p
 * in:   as packed_candidates.h says
 * out:  from FIRST_VALUE on, a double for each; NaN where it is left to the reference
 */

#define PART(value, lane) ((double *) &(value))[lane]

#if REDUCES

#define HALF ((K + 1) / 2)

/* Adds the spectrum on the symmetric (sign 1) or the skew vectors (sign -1). */
LZ_FUNCTION void add_half(Spectrum *spectrum, const Real *t, const int sign) {
  const int order = sign > 0 ? HALF : K / 2;
  Real block[TRIANGLE(HALF)], updates[HALF];
  UNROLL_ROWS for (int i = 0; i < order; i++) {
    UNROLL_ROWS for (int j = 0; j <= i; j++) {
      const double weight = 2 * i + 1 != K ? (double) sign : i == j ? 0.0 : 0.41421356237309505; /* sqrt 2 - 1 */
      block[AT(i, j)] = t[i - j] + weight * t[K - 1 - i - j];
    }
  }
  add_block(spectrum, sign > 0 ? 0 : HALF, block, order, updates);
}

LZ_FUNCTION Real criterion(const Real *t, Real norm, double p) {
  Spectrum spectrum;
  add_half(&spectrum, t, 1);
  if (K > 1) add_half(&spectrum, t, -1);
  return spectrum_value(&spectrum, K, norm, p);
}

#else

/* Levinson's recursion. A prediction error that is not positive leaves NaN in the trace. */
LZ_FUNCTION Real criterion(const Real *t, Real norm, double p) {
  Real predictor[K], error = REAL(1), inverse_trace = REAL(1), determinant = REAL(1), reciprocal = REAL(1);
  UNROLL_ROWS for (int order = 1; order < K; order++) {
    Real residual = t[order], length = REAL(1);
    UNROLL_ROWS for (int i = 1; i < order; i++) residual += predictor[i] * t[order - i];
    const Real reflection = -residual * reciprocal;
    UNROLL_ROWS for (int low = 1; 2 * low <= order; low++) {
      const Real front = predictor[low], back = predictor[order - low];
      predictor[low] = front + reflection * back;
      predictor[order - low] = back + reflection * front;
    }
    predictor[order] = reflection;
    UNROLL_ROWS for (int i = 1; i <= order; i++) length += predictor[i] * predictor[i];
    error *= 1.0 - reflection * reflection;
    reciprocal = error > 0.0 ? 1.0 / error : UNTRUSTED;
    inverse_trace += length * reciprocal;
    determinant *= error;
  }
#if BY_DETERMINANT
  const Real value = determinant > 1e-280 ? exp(log(determinant) / (double) -K) : UNTRUSTED;
#else
  const Real value = BY_INVERSE_TRACE ? inverse_trace / (double) K : REAL(1);
#endif
  return norm * inverse_trace <= (double) MOST_CONDITION ? value : UNTRUSTED;
}

#endif

LZ_KERNEL {
  const u32 count = (u32) args[0], first = first_design();
  if (first >= count) return;

  /* N * 4M, by lag. Surplus lanes repeat the last sequence. */
  Real t[K];
  for (int lane = 0; lane < LANES; lane++) {
    Sequence x;
    load(&x, first + lane < count ? first + lane : count - 1, args, table, in);
    PART(t[0], lane) = scaled_entry(&x, N);
    UNROLL_ROWS for (int lag = 1; lag < K; lag++)
      PART(t[lag], lane) = scaled_entry(&x, correlation(&x, lag / BITS, lag % BITS));
  }

  const Real scale = t[0] > 0.0 ? 1.0 / t[0] : UNTRUSTED;
  Real norm = REAL(-1);
  UNROLL_ROWS for (int lag = 0; lag < K; lag++) {
    t[lag] *= scale;
    norm += 2.0 * fabs(t[lag]);
  }
  Real value = (double) (4 * N) * scale * criterion(t, norm, lz_double(args[3]));
  for (int lane = 0; lane < LANES && first + lane < count; lane++)
    ((LZ_GLOBAL double *) out)[FIRST_VALUE + first + lane] = PART(value, lane);
}
