/*
 * The scanner model's information matrix with the intercept alone, entry by entry along its diagonals. An entry is a
 * Toeplitz part, less a part from the scan's end, less the product of two loadings on the intercept. With its ridge the
 * matrix is no less than the true one.
 *
 * Let C(l) be the cross-correlation of two channels, e_i = x_{N-i} - rho x_{N-i-1}, and m_i the loading on the
 * intercept. With the first factor of each product from the row's channel, and l = j - i, entry (i, j) of their block
 * is (1 + rho^2) C(l) - rho (C(l - 1) + C(l + 1)) - m_i m_j - R_ij.
 *
 * With a pre-scan period, x_N = x_0, and the first row of W replaces that of a circulant: R_ij = e_i e_j - (1 - rho^2)
 * x_{-i} x_{-j}. Without one, x_N = 0, and R takes out the rows after the scan: R_ij = sum_{s>=0} e_{i-s} e_{j-s}, plus
 * rho^2 x_0^2 at i = j = 0. The class ScannerTable counts the roundings that the ridge covers.
 */

/* A channel's `edges` are x[N - i] for i up to K, where x[N] is x[0] or a rest, then x[0], and then the sum of x. */
#define START (K + 1)
#define TOTAL (K + 2)
#define EDGES (K + 3)

typedef struct {
  Word planes[TYPES * PLANE];
  Real counts[TYPES * TYPES * (K + 1)]; /* as in the class CrossCorrelations; by type, and once mixed by channel */
  Real edges[TYPES * EDGES];
  Real white[ORDER]; /* x[N - i] - rho x[N - i - 1] */
  Real means[ORDER]; /* the loadings on the intercept */
} Gram;

/* What carries over from one entry of a diagonal to the next. */
typedef struct {
  Real toeplitz;
  Real beyond;
} Diagonal;

LZ_FUNCTION void correlate(TEAM_LOCAL Gram *gram) {
#pragma unroll 1
  FOR_TEAM(task, 0, TYPES * (K + 1)) {
    int earlier = task / (K + 1);
    int lag = task % (K + 1);
    Word sums[TYPES] = {0u};
#pragma unroll 8
    for (int word = 0; word < WORDS; word++) {
      Word shifted = window(gram->planes + earlier * PLANE, 32 * word - lag);
#pragma unroll
      for (int later = 0; later < TYPES; later++) {
        sums[later] += word_popcount(gram->planes[later * PLANE + LEAD + word] & shifted);
      }
    }
#pragma unroll
    for (int later = 0; later < TYPES; later++) {
      gram->counts[later * TYPES * (K + 1) + task] = to_real(sums[later]);
    }
  }
  team_barrier();
}

/* The host counts the last design again, so a launch that did not reach it, or drew another, cannot pass. */
LZ_FUNCTION void audit(LZ_GLOBAL const i64 *args, LZ_GLOBAL const u32 *listed, LZ_GLOBAL u32 *out,
                       TEAM_LOCAL const Gram *gram) {
  if (team_member() == 0 && first_design() + LANES >= (u32) args[ARG_COUNT]) {
    u32 hash = 1;
#pragma unroll 1
    for (int i = 0; i < TYPES * TYPES * (K + 1); i++) {
      hash = 31 * hash + (u32) real_lane(gram->counts[i], LANES - 1);
    }
    out[AUDITED] = design_number(args, listed, LANES - 1);
    out[AUDIT] = hash;
  }
}

LZ_FUNCTION void find_edges(TEAM_LOCAL Gram *gram) {
  FOR_TEAM(type, 0, TYPES) {
    TEAM_LOCAL const Word *plane = gram->planes + type * PLANE;
    TEAM_LOCAL Real *edges = gram->edges + type * EDGES;
    edges[START] = to_real(plane[LEAD] & 1u);
    edges[0] = PRESCAN ? edges[START] : (Real) 0.0f;
#pragma unroll 4
    for (int i = 1; i <= K; i++) {
      edges[i] = to_real(window(plane, N - i) & 1u);
    }
    edges[TOTAL] = gram->counts[type * (TYPES + 1) * (K + 1)];
  }
  team_barrier();
}

/* Turns the index of some values that has this stride from types into channels. */
LZ_FUNCTION void mix_types(LZ_GLOBAL const u32 *table, TEAM_LOCAL Real *values, int count, int stride) {
#if MIXES
  FOR_TEAM(task, 0, count / TYPES) {
    TEAM_LOCAL Real *first = values + task / stride * stride * TYPES + task % stride;
    Real by_type[TYPES];
#pragma unroll
    for (int type = 0; type < TYPES; type++) {
      by_type[type] = first[type * stride];
    }
#pragma unroll 1
    for (int u = 0; u < TYPES; u++) {
      Real sum = 0.0f;
#pragma unroll
      for (int type = 0; type < TYPES; type++) {
        sum += tabled(CODES + u * TYPES + type) * by_type[type];
      }
      first[u * stride] = sum;
    }
  }
  team_barrier();
#endif
}

LZ_FUNCTION void find_means(LZ_GLOBAL const u32 *table, TEAM_LOCAL Gram *gram) {
  FOR_TEAM(u, 0, TYPES) {
    TEAM_LOCAL const Real *edges = gram->edges + u * EDGES;
    Real shifted_out = 0.0f;
#pragma unroll 4
    for (int i = 0; i < K; i++) {
      Real head = PRESCAN ? edges[i] : i == 0 ? edges[START] : (Real) 0.0f;
      gram->white[u * K + i] = edges[i] - tabled(RHO) * edges[i + 1];
      gram->means[u * K + i] =
          tabled(MEAN_WEIGHT) * (edges[TOTAL] - shifted_out) + tabled(MEAN_END_WEIGHT) * (head + edges[i + 1]);
      shifted_out += PRESCAN ? (Real) 0.0f : edges[i + 1];
    }
  }
  team_barrier();
}

/* Makes this work item's designs, and all that the entries of their matrices need. */
LZ_FUNCTION void prepare(LZ_GLOBAL const i64 *args, LZ_GLOBAL const u32 *table, LZ_GLOBAL const u32 *in,
                         LZ_GLOBAL const u32 *listed, LZ_GLOBAL u32 *out, TEAM_LOCAL Gram *gram) {
  load_planes(args, table, in, listed, gram->planes);
  correlate(gram);
  audit(args, listed, out, gram);
  find_edges(gram);
  mix_types(table, gram->counts, TYPES * TYPES * (K + 1), TYPES * (K + 1));
  mix_types(table, gram->counts, TYPES * TYPES * (K + 1), K + 1);
  mix_types(table, gram->edges, TYPES * EDGES, EDGES);
  find_means(table, gram);
}

LZ_FUNCTION Real cross_correlation(TEAM_LOCAL const Gram *gram, int u, int v, int lag) {
  return gram->counts[lag >= 0 ? (u * TYPES + v) * (K + 1) + lag : (v * TYPES + u) * (K + 1) - lag];
}

/* The diagonal of block (u, v) whose columns exceed its rows by the lag. */
LZ_FUNCTION void start_diagonal(LZ_GLOBAL const u32 *table, TEAM_LOCAL const Gram *gram, Diagonal *diagonal, int u,
                                int v, int lag) {
  Real neighbours = cross_correlation(gram, u, v, lag - 1) + cross_correlation(gram, u, v, lag + 1);
  diagonal->toeplitz = tabled(TOEPLITZ_WEIGHT) * cross_correlation(gram, u, v, lag) - tabled(RHO) * neighbours
                       + (u == v && lag == 0 ? tabled(ENTRY_RIDGES + u) : 0.0f);
  diagonal->beyond = 0.0f;
}

#define FOR_DIAGONAL(i, j, lag) for (int i = max(0, -(lag)), j = max(0, lag); i < K && j < K; i++, j++)

LZ_FUNCTION Real next_entry(LZ_GLOBAL const u32 *table, TEAM_LOCAL const Gram *gram, Diagonal *diagonal, int u, int v,
                            int i, int j) {
  Real product = gram->white[u * K + i] * gram->white[v * K + j];
  diagonal->beyond = PRESCAN ? product : diagonal->beyond + product;
  Real entry = diagonal->toeplitz - diagonal->beyond - gram->means[u * K + i] * gram->means[v * K + j];
  if (PRESCAN) {
    entry += tabled(CORNER_WEIGHT) * gram->edges[u * EDGES + i] * gram->edges[v * EDGES + j];
  } else if (i + j == 0) {
    entry += tabled(CORNER_WEIGHT) * gram->edges[u * EDGES + START] * gram->edges[v * EDGES + START];
  }
  return entry;
}
