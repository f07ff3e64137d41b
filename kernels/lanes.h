/*
 * Arithmetic on designs that suits both kinds of device. The host sets two constants, one of which is 1.
 *
 * LANES: the designs that a work item holds side by side, 1 or 16. With 16, which only OpenCL has, a Real or a Word is
 *        a vector with a lane for each design, and so fills the vector unit of a CPU.
 * TEAM:  the work items that share a design, 1 or the whole group. A team keeps its design in the group's memory, where
 *        a GPU has room for a matrix. All its members must make the same calls.
 *
 * A Real is in single precision, unless the host also sets DOUBLES to 1.
 */

#ifndef DOUBLES
#define DOUBLES 0
#endif

#if DOUBLES
typedef double Scalar;
#else
typedef float Scalar;
#endif

/* The relative error of one operation in single precision, 2^-24. */
#define ROUNDOFF 5.9604645e-8f

#if LANES > 1

#ifdef __clang__
#pragma clang diagnostic ignored "-Wunknown-warning-option"
#pragma clang diagnostic ignored "-Wpsabi" /* about calls with vectors wider than the CPU's, all of which are inlined */
#endif

#if DOUBLES
typedef double16 Real;
#define to_real(word) convert_double16(as_int16(word))
#else
typedef float16 Real;
#define to_real(word) convert_float16(as_int16(word))
#endif
typedef uint16 Word;

#define any_lane(condition) any(condition)
#define real_rsqrt(value) rsqrt(value)
#define real_log(value) log(value)
#define word_popcount(word) popcount(word)
#define word_funnel(low, high, shift) ((low) >> (shift) | (high) << 1 << (31 - (shift)))

#else

typedef Scalar Real;
typedef u32 Word;

#if DOUBLES
#define real_rsqrt(value) (1.0 / sqrt(value))
#define real_log(value) log(value)
#else
#define real_rsqrt(value) lz_rsqrt(value)
#define real_log(value) lz_log(value)
#endif

#define to_real(word) ((Real) (word))
#define any_lane(condition) (condition)
#define word_popcount(word) ((u32) lz_popcount(word))
#define word_funnel(low, high, shift) lz_funnel(low, high, shift)

#endif

#if TEAM > 1
#define TEAM_SHARED LZ_SHARED /* declares a team's variable, at the top of a kernel */
#define TEAM_LOCAL LZ_LOCAL   /* qualifies a pointer to one */
#define team_member() ((int) lz_lane())
#define team_barrier() lz_barrier()
#else
#define TEAM_SHARED
#define TEAM_LOCAL
#define team_member() 0
#define team_barrier()
#endif

/* Divides a loop among the members. */
#define FOR_TEAM(index, from, to) for (int index = (from) + team_member(); index < (to); index += TEAM)

/* The first of the designs that this work item has a part in. */
#define first_design() (lz_item() / TEAM * LANES)

/* A symmetric matrix is kept as its lower triangle, packed by rows. */
#define TRIANGLE(order) ((order) * ((order) + 1) / 2)
#define AT(row, column) (TRIANGLE(row) + (column))

LZ_FUNCTION Scalar real_lane(Real value, int lane) { return ((Scalar *) &value)[lane]; }

/* Gives every member the sum of their values. The scratch has room for TEAM of them. */
LZ_FUNCTION Real team_sum(Real value, TEAM_LOCAL Real *scratch) {
  Real sum = 0.0f;
  scratch[team_member()] = value;
  team_barrier();
  for (int member = 0; member < TEAM; member++) {
    sum += scratch[member];
  }
  team_barrier();
  return sum;
}
