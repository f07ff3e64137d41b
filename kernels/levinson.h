/*
 * Levinson's recursion in single precision for a Toeplitz matrix T of order K, and three tests that hold in spite of
 * rounding. None trusts the recursion: each checks the predictor that it gives against T. It needs lanes.h.
 *
 * T = N * B has integer entries, rounded once. Let u = 2^-24 and tau = |t_0| + 2 sum |t_j|, which is at least the norm
 * of |T|. The recursion gives reflection coefficients k_m and a predictor a with a_0 = 1. The tests compute y = Ta,
 * with an error of at most (K + 1) u tau |a|, and argue from that. The code takes |a|^2 for |a|, which is at least 1. A
 * NaN discards nothing.
 *
 * E. Subtract the floor from the diagonal, and stop the recursion at the first error that is not positive. If a'y <
 * -(2K + 4) u tau |a|^2, then a'Ta < 0, and an eigenvalue lies below the floor.
 *
 * A. Suppose that the design reaches the cut-off, so that tr T^-1 <= c.
 * 1. The eigenvalues but the least add up to at most K t_0, so their reciprocals add up to more than (K - 2)/t_0. Hence
 *    |T^-1| <= L = c - (K - 2)/t_0.
 * 2. Let z solve Tz = (y_0, 0, ..., 0) exactly. Then |a - z| <= e = L (sum_{i>0} |y_i| + (K + 1) u tau |a|).
 * 3. By the formula of Gohberg and Semencul, tr T^-1 = sum (K - 2i) z_i^2 / (y_0 z_0). With y_0 > 0, that is at least
 *    (sum (K - 2i) a_i^2 - K e (2|a| + e)) / (y_0 (1 + e)), if this is positive.
 * If that exceeds c by more than its own rounding, the supposition was false.
 *
 * D. Go on only if every k_m^2 <= 3/4. The computed k_m are exactly those of some positive definite Toeplitz matrix.
 * Let b be its predictor, and X its inverse, scaled so that X_00 = 1.
 * 1. det X = prod (1 - k_m^2)^m. So (det X)^(1/K) >= exp(-d) >= 1 - d + d^2/2 - d^3/6, where d = sum m k_m^2 (1 -
 *    k_m^2/2) / (K (1 - k_m^2)).
 * 2. An order multiplies the norm of the predictor, and that of its error, by at most 1 + |k_m|, and adds two
 *    roundings. So |a - b| <= e = 2K u prod (1 + |k_m|).
 * 3. By the same formula, tr XT = sum (K - 2i) b_i (Tb)_i. That is at most sum (K - 2i) a_i y_i + K tau e (2|a| + e),
 *    but for the rounding of y and of the sum.
 * 4. The eigenvalues of XT are not negative, so their geometric mean is at most their arithmetic mean: (det T)^(-1/K)
 *    >= K (det X)^(1/K) / tr XT.
 */

/* The u of the proofs, and a tenth more for the terms of higher order and the rounding of each margin itself. */
#define LOSS (1.1f * ROUNDOFF)
#define GREATER(left, right) ((left) > (right) ? (left) : (right))
#define ABSOLUTE(value) GREATER(value, -(value))

/* A kernel whose matrices are small enough for registers defines SMALL_ORDER as 1. */
#if SMALL_ORDER
#define IN_REGISTERS _Pragma("unroll")
#else
#define IN_REGISTERS
#endif

typedef struct {
  Real a[K];    /* the predictor */
  Real growth;  /* the product of 1 + |k| over the reflection coefficients k */
  Real decay;   /* at least -log det of the inverse Toeplitz matrix that they define, over K */
  Real largest; /* the greatest k^2 */
} Predictor;

/* The sums of a predictor a and y = Ta that the tests need. */
typedef struct {
  Real norm;            /* the greatest row sum of |T|, or more */
  Real squares;         /* a'a */
  Real form;            /* a'y */
  Real first;           /* y_0 */
  Real residual;        /* the sum of the other |y_i| */
  Real tapered_squares; /* the sum of (K - 2i) a_i^2 */
  Real tapered_form;    /* the sum of (K - 2i) a_i y_i */
} Sums;

/* Takes the first row of T, or of its leading block of some size. A lane stops at its first error of zero or less. */
LZ_FUNCTION void levinson(const Real *t, int size, Predictor *p) {
  Real error = t[0];
  p->a[0] = p->growth = (Real) 1.0f;
  p->decay = p->largest = (Real) 0.0f;
  IN_REGISTERS for (int order = 1; order < size; order++) {
    Real residual = (Real) 0.0f;
    IN_REGISTERS for (int i = 0; i < order; i++) residual += p->a[i] * t[order - i];
    const Real k = error > 0.0f ? -residual / error : (Real) 0.0f, square = k * k;
    IN_REGISTERS for (int low = 1; low <= order / 2; low++) {
      const int high = order - low;
      const Real front = p->a[low], back = p->a[high];
      p->a[low] = front + k * back;
      p->a[high] = back + k * front;
    }
    p->a[order] = k;
    error *= 1.0f - square;
    p->growth *= 1.0f + ABSOLUTE(k);
    p->decay += (float) order * square * (1.0f - 0.5f * square) / ((float) K * (1.0f - square));
    p->largest = GREATER(p->largest, square);
  }
}

LZ_FUNCTION void multiply(const Real *t, const Real *a, int size, Sums *s) {
  s->norm = -ABSOLUTE(t[0]);
  s->squares = s->form = s->residual = s->tapered_squares = s->tapered_form = (Real) 0.0f;
  IN_REGISTERS for (int i = 0; i < size; i++) {
    Real y = (Real) 0.0f;
    IN_REGISTERS for (int j = 0; j < i; j++) y += t[i - j] * a[j];
    IN_REGISTERS for (int j = i; j < size; j++) y += t[j - i] * a[j];
    if (i == 0) s->first = y;
    else s->residual += ABSOLUTE(y);
    s->norm += 2.0f * ABSOLUTE(t[i]);
    s->squares += a[i] * a[i];
    s->form += a[i] * y;
    s->tapered_squares += (float) (K - 2 * i) * a[i] * a[i];
    s->tapered_form += (float) (K - 2 * i) * a[i] * y;
  }
}

/* Positive only if T is not positive semidefinite. This test alone also takes the sums of a leading block. */
LZ_FUNCTION Real indefiniteness(const Sums *s) {
  return -s->form - (2 * K + 4) * LOSS * (s->norm * s->squares);
}

/* Positive only if tr T^-1 exceeds the limit, for a positive semidefinite T. */
LZ_FUNCTION Real inverse_trace_excess(const Sums *s, Real diagonal, float limit) {
  const Real inverse_norm = GREATER(limit - (float) (K - 2) / diagonal, (Real) 0.0f);
  const Real error = inverse_norm * (1.1f * s->residual + (K + 2) * LOSS * s->norm * s->squares);
  const Real margin = (float) K * (error * (2.0f * s->squares + error) + (K + 12) * LOSS * s->squares);
  return s->first > 0.0f ? s->tapered_squares - margin - limit * s->first * (1.0f + error) : (Real) 0.0f;
}

/* Positive only if (det T)^(-1/K) exceeds the limit, for a positive semidefinite T. */
LZ_FUNCTION Real determinant_shortfall(const Sums *s, const Predictor *p, float limit) {
  const Real error = 2 * K * LOSS * p->growth, d = p->decay;
  const Real margin = (float) K * s->norm * (error * (2.0f * s->squares + error) + (2 * K + 12) * LOSS * s->squares);
  const Real mean = 1.0f - d * (1.0f - 0.5f * d * (1.0f - d / 3.0f)) - (2 * K + 64) * LOSS; /* below exp(-d) */
  return p->largest <= 0.75f ? (float) K * mean - limit * (s->tapered_form + margin) : (Real) 0.0f;
}
