/*
 * The criterion value of each uploaded hrf sequence, in double precision, as the class ToeplitzValues computes and
 * explains it. A work item takes WIDTH sequences, one to each lane of a vector.
 *
 * Constants: MOST_CONDITION, WIDTH, and at most one of BY_INVERSE_TRACE (A), BY_DETERMINANT (D) and
 *            BY_LEAST_EIGENVALUE (E). With none, the value is that of (M,S).
 * args: the number of sequences
 * in:   as packed_candidates.h says
 * out:  a double for each; NaN where it is left to the reference
 */

#if WIDTH == 1
typedef double wide;
#define ANY(condition) (condition)
#else
typedef double4 wide;
#define ANY(condition) any(condition)
#endif

#define WIDE(value) ((wide) (double) (value))
#define PART(value, lane) ((double *) &(value))[lane]
#define UNTRUSTED WIDE(lz_double(LZ_U64(0x7ff8000000000000)))

#if K <= 16
#define UNROLL_LAGS _Pragma("unroll")
#else
#define UNROLL_LAGS _Pragma("unroll 1")
#endif

#if BY_LEAST_EIGENVALUE

#define HALF ((K + 1) / 2)
#define ENTRY(i, j) a[(i) > (j) ? (i) * ((i) + 1) / 2 + (j) : (j) * ((j) + 1) / 2 + (i)]

/* Reduces a matrix to its diagonal and the squares beside it, as HouseholderLanes does. */
LZ_FUNCTION void tridiagonalise(wide *a, wide *squares, const int order) {
  wide w[HALF];
  squares[0] = WIDE(0);
  UNROLL_LAGS for (int row = HALF - 1; row > 0; row--) {
    if (row >= order) continue;
    wide squared = WIDE(0), sum = WIDE(0);
    UNROLL_LAGS for (int j = 0; j < row; j++) squared += ENTRY(row, j) * ENTRY(row, j);
    squares[row] = squared;
    if (row == 1) continue;
    const wide length = ENTRY(row, row - 1) < 0.0 ? -sqrt(squared) : sqrt(squared);
    ENTRY(row, row - 1) += length;
    const wide scale = squared > 1e-60 ? -1.0 / (length * ENTRY(row, row - 1)) : WIDE(0);
    UNROLL_LAGS for (int i = 0; i < row; i++) {
      wide image = WIDE(0);
      UNROLL_LAGS for (int j = 0; j < row; j++) image += ENTRY(i, j) * ENTRY(row, j);
      w[i] = image * scale;
      sum += w[i] * ENTRY(row, i);
    }
    sum *= 0.5 * scale;
    UNROLL_LAGS for (int i = 0; i < row; i++) {
      w[i] += sum * ENTRY(row, i);
      UNROLL_LAGS for (int j = 0; j <= i; j++) ENTRY(i, j) += ENTRY(row, i) * w[j] + w[i] * ENTRY(row, j);
    }
  }
}

/* Laguerre's iteration, as in the class Tridiagonal. A lane keeps the first answer that it finds; 0 is none. */
LZ_FUNCTION wide least_root(const wide *a, const wide *squares, const int order) {
  const double degree = order;
  wide shift = WIDE(0), root = WIDE(-1);
  for (int steps = 0; steps < 60 && ANY(root < 0.0); steps++) {
    wide value = WIDE(1), slope = WIDE(0), curve = WIDE(0);
    wide old_value = WIDE(0), old_slope = WIDE(0), old_curve = WIDE(0), stop = WIDE(1);
    UNROLL_LAGS for (int i = 0; i < order; i++) {
      const wide entry = ENTRY(i, i) - shift;
      const wide new_curve = entry * curve + (2.0 * slope - squares[i] * old_curve);
      const wide new_slope = entry * slope + (value - squares[i] * old_slope);
      const wide new_value = entry * value - squares[i] * old_value;
      old_curve = curve, old_slope = slope, old_value = value;
      curve = new_curve, slope = new_slope, value = new_value;
      stop = stop > 1e-140 ? value : stop; /* the first minor that is too small, or else the last */
    }
    const wide spread = (degree - 1) * ((degree - 1 + 1e-11) * slope * slope - degree * value * curve);
    const wide step = degree * value / (slope + sqrt(spread)), next = shift + step;
    const wide near = value * slope <= (step + 1e-11 * next) * (slope * slope - value * curve) ? next : WIDE(-1);
    root = root < 0.0 ? (stop > 1e-140 ? near : stop <= 0.0 ? shift : WIDE(0)) : root;
    shift = next;
  }
  return root > 0.0 ? root : WIDE(0);
}

/* The least eigenvalue on the symmetric (sign 1) or the skew vectors (sign -1). */
LZ_FUNCTION wide least_of_half(const wide *t, const int sign) {
  const int order = sign > 0 ? HALF : K / 2;
  wide a[HALF * (HALF + 1) / 2], squares[HALF];
  UNROLL_LAGS for (int i = 0; i < order; i++) {
    UNROLL_LAGS for (int j = 0; j <= i; j++) {
      const double weight = 2 * i + 1 != K ? (double) sign : i == j ? 0.0 : 0.41421356237309505; /* sqrt 2 - 1 */
      ENTRY(i, j) = t[i - j] + weight * t[K - 1 - i - j];
    }
  }
  tridiagonalise(a, squares, order);
  return least_root(a, squares, order);
}

LZ_FUNCTION wide criterion(const wide *t, wide norm) {
  const wide symmetric = least_of_half(t, 1), skew = K > 1 ? least_of_half(t, -1) : symmetric;
  const wide least = skew < symmetric ? skew : symmetric;
  return norm <= (double) MOST_CONDITION * least ? 1.0 / least : UNTRUSTED;
}

#else

/* Levinson's recursion. A prediction error that is not positive leaves NaN in the trace. */
LZ_FUNCTION wide criterion(const wide *t, wide norm) {
  wide predictor[K], error = WIDE(1), inverse_trace = WIDE(1), determinant = WIDE(1), reciprocal = WIDE(1);
  UNROLL_LAGS for (int order = 1; order < K; order++) {
    wide residual = t[order], length = WIDE(1);
    UNROLL_LAGS for (int i = 1; i < order; i++) residual += predictor[i] * t[order - i];
    const wide reflection = -residual * reciprocal;
    UNROLL_LAGS for (int low = 1; 2 * low <= order; low++) {
      const wide front = predictor[low], back = predictor[order - low];
      predictor[low] = front + reflection * back;
      predictor[order - low] = back + reflection * front;
    }
    predictor[order] = reflection;
    UNROLL_LAGS for (int i = 1; i <= order; i++) length += predictor[i] * predictor[i];
    error *= 1.0 - reflection * reflection;
    reciprocal = error > 0.0 ? 1.0 / error : UNTRUSTED;
    inverse_trace += length * reciprocal;
    determinant *= error;
  }
#if BY_DETERMINANT
  const wide value = determinant > 1e-280 ? exp(log(determinant) / (double) -K) : UNTRUSTED;
#else
  const wide value = BY_INVERSE_TRACE ? inverse_trace / (double) K : WIDE(1);
#endif
  return norm * inverse_trace <= (double) MOST_CONDITION ? value : UNTRUSTED;
}

#endif

LZ_KERNEL {
  const u32 count = (u32) args[0], first = lz_item() * WIDTH;
  if (first >= count) return;

  /* N * 4M, by lag. Surplus lanes repeat the last sequence. */
  wide t[K];
  for (int lane = 0; lane < WIDTH; lane++) {
    Sequence x;
    load(&x, first + lane < count ? first + lane : count - 1, args, table, in);
    PART(t[0], lane) = scaled_entry(&x, N);
    UNROLL_LAGS for (int lag = 1; lag < K; lag++)
      PART(t[lag], lane) = scaled_entry(&x, correlation(&x, lag / BITS, lag % BITS));
  }

  const wide scale = t[0] > 0.0 ? 1.0 / t[0] : UNTRUSTED;
  wide norm = WIDE(-1);
  UNROLL_LAGS for (int lag = 0; lag < K; lag++) {
    t[lag] *= scale;
    norm += 2.0 * fabs(t[lag]);
  }
  wide value = (double) (4 * N) * scale * criterion(t, norm);
  for (int lane = 0; lane < WIDTH && first + lane < count; lane++)
    ((LZ_GLOBAL double *) out)[first + lane] = PART(value, lane);
}
