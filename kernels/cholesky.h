/*
 * Cholesky's factorisation, for the lanes or the team of lanes.h. In single precision, whatever is read from a factor
 * belongs to a matrix that is no less than the one given, so it bounds a monotone criterion from below, but for the
 * rounding of its last sum. In double precision it is plain arithmetic.
 *
 * A matrix is a lower triangle, packed by rows. The rows before `first` are nuisance: results are those of the Schur
 * complement that remains. A team meets at a barrier between writing a matrix and a call.
 *
 * The proof assumes only what portable.h states. Let u = 2^-24, and take the reciprocal of each computed inverse root
 * as the factor's diagonal. The factor F of a matrix B of order r then has FF' = B + D, with |D_ij| at most about (r +
 * 9) u sqrt(B_ii B_jj). Each column of F^-1 is exact for a slightly different F, which raises r + 9 to 3r + 11. So D is
 * no less than -r (3r + 11) u diag B, and multiplying the diagonal by 1 + 4r (r + 4) u beforehand makes B + D no less
 * than the matrix given. The same bound holds for each leading block, so a semidefinite matrix with a positive diagonal
 * never breaks down. That proves the test for criterion E.
 */

/*
 * Replaces a matrix by its factor, with reciprocals on the diagonal. The diagonal is first raised by more than this and
 * a substitution after it can lose to rounding. A negative pivot makes all later ones NaN.
 */
LZ_FUNCTION void factor(TEAM_LOCAL Real *matrix, int order) {
  float raised = DOUBLES ? 1.0f : 1.0f + 4.0f * ROUNDOFF * (float) (order * (order + 4));
  for (int j = 0; j < order; j++) {
    FOR_TEAM(i, j, order) {
      Real rest = matrix[AT(i, j)] * (i == j ? raised : 1.0f);
      for (int m = 0; m < j; m++) {
        rest -= matrix[AT(i, m)] * matrix[AT(j, m)];
      }
      matrix[AT(i, j)] = rest;
    }
    team_barrier();
    Real reciprocal = real_rsqrt(matrix[AT(j, j)]);
    team_barrier();
    FOR_TEAM(i, j, order) {
      matrix[AT(i, j)] = i == j ? reciprocal : matrix[AT(i, j)] * reciprocal;
    }
    team_barrier();
  }
}

/* 1 where the factorisation broke down, which proves that the matrix was not positive semidefinite, and otherwise 0. */
LZ_FUNCTION Real breakdown(TEAM_LOCAL const Real *factored, int order) {
  return factored[AT(order - 1, order - 1)] > 0.0f ? (Real) 0.0f : (Real) 1.0f;
}

LZ_FUNCTION Real log_determinant(TEAM_LOCAL const Real *factored, int first, int order, TEAM_LOCAL Real *scratch) {
  Real sum = 0.0f;
  FOR_TEAM(i, first, order) {
    sum += real_log(factored[AT(i, i)]);
  }
  return -2.0f * team_sum(sum, scratch);
}

LZ_FUNCTION Real factored_trace(TEAM_LOCAL const Real *factored, int first, int order, TEAM_LOCAL Real *scratch) {
  Real sum = 0.0f;
  FOR_TEAM(i, first, order) {
    Real row = 1.0f / (factored[AT(i, i)] * factored[AT(i, i)]);
    for (int j = first; j < i; j++) {
      row += factored[AT(i, j)] * factored[AT(i, j)];
    }
    sum += row;
  }
  return team_sum(sum, scratch);
}

/*
 * The trace of the inverse, which is the sum of the squares in the factor's inverse. That replaces the factor row by
 * row. A member keeps to its own columns, so it waits only until the others have read the entry that it overwrites.
 */
LZ_FUNCTION Real inverse_trace(TEAM_LOCAL Real *factored, int first, int order, TEAM_LOCAL Real *scratch) {
  Real sum = 0.0f;
  for (int i = first; i < order; i++) {
    Real reciprocal = factored[AT(i, i)];
    Real row = team_member() == 0 ? reciprocal * reciprocal : (Real) 0.0f;
    for (int from = first; from < i; from += TEAM) {
      int j = from + team_member();
      Real entry = 0.0f;
      for (int m = j; m < i; m++) {
        entry -= factored[AT(i, m)] * factored[AT(m, j)];
      }
      entry *= reciprocal;
      row += entry * entry;
      team_barrier();
      if (j < i) {
        factored[AT(i, j)] = entry;
      }
    }
    sum += row;
  }
  return team_sum(sum, scratch);
}
