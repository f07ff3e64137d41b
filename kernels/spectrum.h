/*
 * The values of Phi_p that no factorisation gives, as the class SpectrumLanes computes and explains them. They are for
 * the lanes or the team of lanes.h, in double precision, and for a block-diagonal matrix whose diagonal has the mean 1.
 * A team shares the reduction of a block, and each member then does all the rest.
 *
 * Constants: MOST_CONDITION; PARAMETERS, the order of the matrix; UNROLLS; and those of the class Method.
 */
#define REAL(value) ((Real) (double) (value))
#define UNTRUSTED REAL(lz_double(LZ_U64(0x7ff8000000000000)))
#define TINY 1e-25

#define REDUCES (BY_INVERSE_SQUARE || BY_LEAST_EIGENVALUE || BY_POWERS)

/* Unrolled loops keep a small matrix in registers. */
#if UNROLLS
#define UNROLL_ROWS _Pragma("unroll")
#else
#define UNROLL_ROWS _Pragma("unroll 1")
#endif

typedef struct {
  Real figure; /* the trace of the inverse's square, or else the least eigenvalue */
  Real diagonal[PARAMETERS]; /* of the reduced matrix; under BY_POWERS, its eigenvalues */
} Spectrum;

/* A NaN on either side wins. */
LZ_FUNCTION Real lesser(Real left, Real right) { return left < right ? left : right <= left ? right : UNTRUSTED; }

/* Householder's reduction to a diagonal and the squares to its left. It overwrites the matrix. */
LZ_FUNCTION void tridiagonalise(TEAM_LOCAL Real *a, const int order, TEAM_LOCAL Real *w, Real *diagonal,
                                Real *squares) {
  UNROLL_ROWS for (int row = order - 1; row > 0; row--) {
    TEAM_LOCAL Real *v = a + TRIANGLE(row);
    const Real last = v[row - 1] + 1e-30;
    Real squared = last * last, form = REAL(0);
    UNROLL_ROWS for (int j = 0; j < row - 1; j++) squared += v[j] * v[j];
    squares[row] = squared;
    diagonal[row] = v[row];
    if (row == 1) continue;
    const Real length = last < 0.0 ? -sqrt(squared) : sqrt(squared), scale = -1.0 / (length * (last + length));
    team_barrier();
    if (team_member() == 0) v[row - 1] = last + length;
    team_barrier();
    UNROLL_ROWS FOR_TEAM(i, 0, row) {
      Real image = REAL(0);
      UNROLL_ROWS for (int j = 0; j <= i; j++) image += a[AT(i, j)] * v[j];
      UNROLL_ROWS for (int j = i + 1; j < row; j++) image += a[AT(j, i)] * v[j];
      w[i] = image * scale;
    }
    team_barrier();
    UNROLL_ROWS for (int j = 0; j < row; j++) form += w[j] * v[j];
    UNROLL_ROWS FOR_TEAM(i, 0, row) {
      const Real own = v[i], update = w[i] + scale * form * own;
      UNROLL_ROWS for (int j = 0; j <= i; j++) a[AT(i, j)] += own * w[j] + update * v[j];
    }
    team_barrier();
  }
  squares[0] = REAL(0);
  diagonal[0] = a[0];
  team_barrier();
}

/* From the derivatives of the pivots, as in the class PivotLanes. NaN unless the matrix is positive definite. */
LZ_FUNCTION Real trace_of_inverse_square(const Real *diagonal, const Real *squares, const int order) {
  Real reciprocal = REAL(0), slope = REAL(0), curve = REAL(0), sum = REAL(0);
  UNROLL_ROWS for (int i = 0; i < order; i++) {
    const Real ratio = squares[i] * reciprocal, pivot = diagonal[i] - ratio, before = slope;
    reciprocal = pivot > 0.0 ? 1.0 / pivot : UNTRUSTED;
    slope = reciprocal * (1.0 + ratio * before);
    curve = slope * slope + ratio * reciprocal * (before * before + curve);
    sum += curve;
  }
  return sum;
}

/*
 * Laguerre's iteration, as in the class PivotLanes, but on the leading minors and their derivatives, which need no
 * division. A lane keeps the first answer that it finds; 0 is none. The square of a minor must not underflow.
 */
LZ_FUNCTION Real least_eigenvalue(const Real *diagonal, const Real *squares, const int order) {
  const double degree = order;
  Real shift = REAL(0), root = REAL(-1);
  for (int steps = 0; steps < 60 && any_lane(root < 0.0); steps++) {
    Real value = REAL(1), slope = REAL(0), curve = REAL(0);
    Real old_value = REAL(0), old_slope = REAL(0), old_curve = REAL(0), stop = REAL(1);
    UNROLL_ROWS for (int i = 0; i < order; i++) {
      const Real entry = diagonal[i] - shift;
      const Real new_curve = entry * curve + (2.0 * slope - squares[i] * old_curve);
      const Real new_slope = entry * slope + (value - squares[i] * old_slope);
      const Real new_value = entry * value - squares[i] * old_value;
      old_curve = curve, old_slope = slope, old_value = value;
      curve = new_curve, slope = new_slope, value = new_value;
      stop = stop > 1e-140 ? value : stop; /* the first minor that is too small, or else the last */
    }
    const Real spread = (degree - 1) * ((degree - 1 + 1e-11) * slope * slope - degree * value * curve);
    const Real step = degree * value / (slope + sqrt(spread)), next = shift + step;
    const Real near = value * slope <= (step + 1e-11 * next) * (slope * slope - value * curve) ? next : REAL(-1);
    /* Only rounding can have carried a step as far as the root. */
    root = root < 0.0 ? (stop > 1e-140 ? near : stop <= 0.0 ? shift : REAL(0)) : root;
    shift = next;
  }
  return root > 0.0 ? root : REAL(0);
}

/* A step of the QR iteration on the rows up to the last, as in the class TridiagonalLanes. */
LZ_FUNCTION void qr_step(Real *diagonal, Real *squares, const int last) {
  const Real gap = 0.5 * (diagonal[last - 1] - diagonal[last]) + TINY, spread = gap * gap;
  const Real shift = diagonal[last] - squares[last] * gap / (spread + sqrt(spread * (spread + squares[last])));
  Real gamma = diagonal[0] - shift + TINY, pivot = gamma * gamma, sine = REAL(0);
  UNROLL_ROWS for (int i = 1; i <= last; i++) {
    const Real sum = pivot + squares[i], reciprocal = 1.0 / sum, secant = sum / pivot, cosine = pivot * reciprocal;
    const Real old = gamma;
    squares[i - 1] = sine * sum + 1e-60;
    sine = squares[i] * reciprocal;
    gamma = cosine * (diagonal[i] - shift) - sine * old + cosine * TINY;
    diagonal[i - 1] = old + (diagonal[i] - gamma);
    pivot = gamma * gamma * secant;
  }
  squares[last] = sine * pivot;
  diagonal[last] = gamma + shift;
}

/* Leaves the eigenvalues on the diagonal, and returns the least; NaN if one does not converge. */
LZ_FUNCTION Real diagonalise(Real *diagonal, Real *squares, const int order) {
  Real least = REAL(LZ_INFINITY);
  UNROLL_ROWS for (int last = order - 1; last > 0; last--) {
#pragma unroll 1
    for (int steps = 0; steps < 30 && any_lane(squares[last] > 1e-29); steps++) qr_step(diagonal, squares, last);
    least = squares[last] > 1e-29 ? UNTRUSTED : lesser(least, diagonal[last]);
  }
  return lesser(least, diagonal[0]);
}

/* Takes in the block that starts at a row, and overwrites it. The scratch has room for a row. */
LZ_FUNCTION void add_block(Spectrum *spectrum, const int start, TEAM_LOCAL Real *block, const int order,
                           TEAM_LOCAL Real *scratch) {
  Real *diagonal = spectrum->diagonal + start, squares[PARAMETERS];
  tridiagonalise(block, order, scratch, diagonal, squares);
#if BY_INVERSE_SQUARE
  const Real sum = trace_of_inverse_square(diagonal, squares, order);
  spectrum->figure = start == 0 ? sum : spectrum->figure + sum;
#else
  const Real least = BY_POWERS ? diagonalise(diagonal, squares, order) : least_eigenvalue(diagonal, squares, order);
  spectrum->figure = start == 0 ? least : lesser(spectrum->figure, least);
#endif
}

/* ratio^p - 1, by the roots and series of the class PowerLanes. A CPU device's own functions take a lane at a time. */
LZ_FUNCTION Real power_less_one(Real ratio, double halved_p, int halvings) {
  const Real root = sqrt(sqrt(sqrt(sqrt(sqrt(ratio))))), z = (root - 1.0) / (root + 1.0);
  Real series = REAL(0), excess = REAL(0);
#pragma unroll
  for (int odd = 15; odd > 0; odd -= 2) series = 1.0 / odd + z * z * series;
  const Real exponent = 64.0 * halved_p * z * series;
#pragma unroll
  for (int degree = 8; degree > 0; degree--) excess = exponent * (1.0 / degree) * (1.0 + excess);
  for (int i = 0; i < halvings; i++) excess *= excess + 2.0;
  return excess;
}

/* The value, unless the condition number is too great with this norm. */
LZ_FUNCTION Real spectrum_value(const Spectrum *spectrum, const int order, Real norm, double p) {
  const Real least = BY_INVERSE_SQUARE ? real_rsqrt(spectrum->figure) : spectrum->figure;
  Real relative = REAL(BY_INVERSE_SQUARE ? 1.0 / sqrt((double) order) : 1.0);
#if BY_POWERS
  double halved_p = p;
  int halvings = 0;
  for (; halved_p * log((double) MOST_CONDITION) > 0.125; halvings++) halved_p *= 0.5;
  Real excess = REAL(0);
  UNROLL_ROWS for (int i = 0; i < order; i++) {
    excess += power_less_one(least / spectrum->diagonal[i], halved_p, halvings);
  }
  relative = exp(log1p(excess / (double) order) / p);
#endif
  return norm <= (double) MOST_CONDITION * least ? relative / least : UNTRUSTED;
}
