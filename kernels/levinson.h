/*
 * Levinson's recursion in single precision for a Toeplitz matrix T of order K, and three tests that hold in spite of
 * rounding. None trusts the recursion: each checks the predictor that it gives against T. docs/device-screen.md has
 * the proofs. It needs lanes.h.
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
