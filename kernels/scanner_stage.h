/*
 * What the stages of the scanner model's screen share: their parameters, and the way in and out for a design. The
 * designs of a launch have numbers. The first ones are uploaded, and the others are drawn here.
 *
 * in:   the uploaded designs, as in the class PackedDesigns
 * work: the `out` of the stage before, if there was one
 * out:  a header, and then the numbers of the designs that survive, in any order
 */

/* args */
#define ARG_COUNT 0        /* the designs that enter this stage */
#define ARG_LISTED 1       /* whether `work` lists them; otherwise their numbers start at 0 */
#define ARG_UPLOADED 2
#define ARG_COUNTER 3      /* the counter of SplitMix64 that belongs to the number 0 */
#define ARG_LIMIT 4        /* the logarithm of the objective beyond which a design is discarded */
#define ARG_LEAST 5        /* under E, the least eigenvalue that a survivor must have */
#define ARG_DRIFT_BLOCKS 6 /* the blocks of drift terms to take out, after the intercept */

/* The header of `out`. */
#define SURVIVORS 0
#define AUDITED 1 /* the number of the last design that entered */
#define AUDIT 2   /* a hash of its cross-correlations */
#define HEADER 3

#define ORDER (TYPES * K)
#define WORDS ((N + 31) / 32)

/* The table, as the class ScannerTable fills it. All but the last part are Scalars. */
#define RHO 0
#define TOEPLITZ_WEIGHT 1 /* 1 + rho^2 */
#define CORNER_WEIGHT 2   /* 1 - rho^2 with a pre-scan period, and otherwise -rho^2 */
#define MEAN_WEIGHT 3     /* the intercept's image inside the scan */
#define MEAN_END_WEIGHT 4 /* what it has beyond that at both ends */
#define DETECTION_WEIGHT 5
#define CODES 6                                 /* by channel and type */
#define ENTRY_RIDGES (CODES + TYPES * TYPES)    /* by channel, as are the next two */
#define SINE_RIDGES (ENTRY_RIDGES + TYPES)
#define AMPLITUDE_RIDGES (SINE_RIDGES + TYPES)
#define HEIGHTS (AMPLITUDE_RIDGES + TYPES)
#define COSINES (HEIGHTS + K)                   /* by frequency and multiple */
#define DRIFT (COSINES + K * (K + 2))           /* by block, time point and term */
#define GROUP_BITS (DRIFT + DRIFT_BLOCKS * 32 * WORDS * BLOCK_TERMS) /* by group of digits and type */

#define tabled(index) (((LZ_GLOBAL const Scalar *) table)[index])

/* A bit plane has the K time points before the scan in front of it, and a word of zeros behind it. */
#define LEAD (K / 32 + 1)
#define PLANE (LEAD + WORDS + 1)

/* The 32 bits of a plane from a time point on. */
LZ_FUNCTION Word window(TEAM_LOCAL const Word *plane, int from) {
  u32 at = (u32) (32 * LEAD + from);
  return word_funnel(plane[at / 32], plane[at / 32 + 1], at % 32);
}

LZ_FUNCTION void put_word(TEAM_LOCAL Word *planes, int type, int word, int lane, u32 bits) {
  ((TEAM_LOCAL u32 *) (planes + type * PLANE + LEAD + word))[lane] = bits;
}

/* An uploaded design has a plane for each binary digit of its symbols. */
LZ_FUNCTION void unpack(LZ_GLOBAL const u32 *in, u32 number, TEAM_LOCAL Word *planes, int lane) {
  const int stride = (N + 63) / 64 * 2;
  LZ_GLOBAL const u32 *design = in + (u64) number * (SYMBOL_BITS * stride);
  for (int word = 0; word < WORDS; word++) {
    for (int type = 0; type < TYPES; type++) {
      u32 bits = ~0u;
      for (int digit = 0; digit < SYMBOL_BITS; digit++) {
        bits &= design[digit * stride + word] ^ ((type + 1) >> digit & 1 ? 0u : ~0u);
      }
      put_word(planes, type, word, lane, bits);
    }
  }
}

/* Moves a word of each type's pending bits into its plane. The time points from BODY on are rests. */
LZ_FUNCTION void put_drawn(u64 *pending, TEAM_LOCAL Word *planes, int word, int lane) {
  u32 mask = word < BODY / 32 ? ~0u : word == BODY / 32 ? (1u << BODY % 32) - 1 : 0u;
#pragma unroll
  for (int type = 0; type < TYPES; type++) {
    put_word(planes, type, word, lane, (u32) pending[type] & mask);
    pending[type] >>= 32;
  }
}

/* As in the class FreeCandidates: each random word is a fraction, and gives GROUPS_PER_WORD groups of digits. */
LZ_FUNCTION void draw(LZ_GLOBAL const u32 *table, u64 counter, TEAM_LOCAL Word *planes, int lane) {
  u64 pending[TYPES] = {0};
  int filled = 0;
  int word = 0;
  for (int t = 0; t < BODY; t += GROUPS_PER_WORD * DIGITS, counter += LZ_GAMMA) {
    u64 fraction = lz_mix(counter);
#pragma unroll
    for (int part = 0; part < GROUPS_PER_WORD; part++, filled += DIGITS) {
      fraction &= LZ_U64(0x7fffffffffffffff);
      u32 group = (u32) (((fraction >> 32) * GROUPS + lz_multiply_high((u32) fraction, GROUPS)) >> 31);
      fraction *= GROUPS;
#pragma unroll
      for (int type = 0; type < TYPES; type++) {
        pending[type] |= (u64) table[GROUP_BITS + group * TYPES + type] << filled;
      }
    }
    if (filled >= 32) {
      put_drawn(pending, planes, word++, lane);
      filled -= 32;
    }
  }
  while (word < WORDS) {
    put_drawn(pending, planes, word++, lane);
  }
}

/* The number of the design in a lane. The lanes beyond the last design repeat it. */
LZ_FUNCTION u32 design_number(LZ_GLOBAL const i64 *args, LZ_GLOBAL const u32 *listed, int lane) {
  u32 place = min(first_design() + (u32) lane, (u32) args[ARG_COUNT] - 1);
  return args[ARG_LISTED] ? listed[HEADER + place] : place;
}

LZ_FUNCTION void load_planes(LZ_GLOBAL const i64 *args, LZ_GLOBAL const u32 *table, LZ_GLOBAL const u32 *in,
                             LZ_GLOBAL const u32 *listed, TEAM_LOCAL Word *planes) {
  FOR_TEAM(lane, 0, LANES) {
    u32 number = design_number(args, listed, lane);
    if (number < (u32) args[ARG_UPLOADED]) {
      unpack(in, number, planes, lane);
    } else {
      draw(table, lz_mix((u64) args[ARG_COUNTER] + number * LZ_GAMMA), planes, lane);
    }
  }
  team_barrier();
  FOR_TEAM(type, 0, TYPES) {
    TEAM_LOCAL Word *plane = planes + type * PLANE;
    plane[PLANE - 1] = 0u;
    for (int word = 0; word < LEAD; word++) {
      plane[word] = 0u;
    }
    for (int word = 0; PRESCAN && word < LEAD; word++) {
      plane[word] = window(plane, N + 32 * (word - LEAD));
    }
  }
  team_barrier();
}

/* Lists the designs whose bound is within the limit, or is NaN. */
LZ_FUNCTION void list_survivors(LZ_GLOBAL const i64 *args, LZ_GLOBAL const u32 *listed, LZ_GLOBAL u32 *out,
                                Real log_bound) {
  FOR_TEAM(lane, 0, LANES) {
    if (!(real_lane(log_bound, lane) > lz_float((u32) args[ARG_LIMIT]))
        && first_design() + (u32) lane < (u32) args[ARG_COUNT]) {
      out[HEADER + lz_atomic_add(out + SURVIVORS, 1u)] = design_number(args, listed, lane);
    }
  }
}
