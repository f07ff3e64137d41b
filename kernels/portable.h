/* All that differs between OpenCL C and CUDA. The host puts its constants, then this file, before every kernel. */
#ifdef __OPENCL_VERSION__

/* Conditions on the constants are meant, and some drivers print each warning on the user's terminal. */
#ifdef __clang__
#pragma clang diagnostic ignored "-Wconstant-logical-operand"
#endif

typedef uint u32;
typedef long i64;
typedef ulong u64;

/* Aparapi fixes the kernel's name, and appends the number of the pass. */
#define LZ_ENTRY(a, b, c, d, e) \
  __kernel __attribute__((reqd_work_group_size(LZ_GROUP, 1, 1))) void run(a, b, c, d, e, int lz_pass)
#define LZ_FUNCTION static inline __attribute__((always_inline))
#define LZ_GLOBAL __global
#define LZ_RESTRICT restrict
#define LZ_SHARED __local /* declares a group's variable, at the top of a kernel */
#define LZ_LOCAL __local  /* qualifies a pointer to one */
#define LZ_U64(literal) literal##UL

#define lz_item() ((u32) get_global_id(0))
#define lz_items() ((u32) get_global_size(0))
#define lz_lane() ((u32) get_local_id(0))
#define lz_group() ((u32) get_group_id(0))
#define lz_barrier() barrier(CLK_LOCAL_MEM_FENCE)
#define lz_global_barrier() barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE)
#define lz_atomic_add(pointer, value) atomic_add(pointer, value)
#define lz_atomic_min(pointer, value) atomic_min(pointer, value)
#define lz_atomic_max(pointer, value) atomic_max(pointer, value)
#define lz_atomic_or(pointer, value) atomic_or(pointer, value)
#define lz_atomic_exchange(pointer, value) atomic_xchg(pointer, value)
#define lz_atomic_cas(pointer, expected, value) atomic_cmpxchg(pointer, expected, value)
#define lz_magnitude(value) ((int) abs((int) (value)))
#define lz_popcount(word) ((int) popcount((u32) (word)))
#define lz_popcount64(word) ((int) popcount((u64) (word)))
#define lz_leading_zeros(word) ((int) clz((u32) (word)))
#define lz_multiply_high(left, right) mul_hi((u32) (left), (u32) (right))

/* The low word of (high:low) >> shift, for a shift from 0 to 31. */
LZ_FUNCTION u32 lz_funnel(u32 low, u32 high, u32 shift) { return (u32) (upsample(high, low) >> (shift & 31)); }

LZ_FUNCTION u32 lz_reverse(u32 word) {
  word = (word & 0x55555555u) << 1 | (word >> 1 & 0x55555555u);
  word = (word & 0x33333333u) << 2 | (word >> 2 & 0x33333333u);
  word = (word & 0x0f0f0f0fu) << 4 | (word >> 4 & 0x0f0f0f0fu);
  word = (word & 0x00ff00ffu) << 8 | (word >> 8 & 0x00ff00ffu);
  return word << 16 | word >> 16;
}

#define lz_float(bits) as_float((u32) (bits))
#define lz_bits(value) as_uint((float) (value))
#define lz_fma(a, b, c) fma((float) (a), (float) (b), (float) (c))
#define lz_sqrt(value) sqrt((float) (value))
#define lz_rsqrt(value) rsqrt((float) (value))
#define lz_log(value) log((float) (value))
#define lz_abs(value) fabs((float) (value))
#define lz_fmin(a, b) fmin((float) (a), (float) (b))
#define lz_fmax(a, b) fmax((float) (a), (float) (b))

#ifdef cl_khr_fp64
#pragma OPENCL EXTENSION cl_khr_fp64 : enable
#define LZ_DOUBLE 1
#define lz_double(bits) as_double((i64) (bits))
#else
#define LZ_DOUBLE 0
#endif

#else

typedef unsigned int u32;
typedef long long i64;
typedef unsigned long long u64;

/*
 * Left to itself, the assembler may spill a few registers so that one more group fits a multiprocessor. Asking for just
 * one group stops that, but takes up to three times the registers at a small K, where no spill is known.
 * The meeting's walk has no K, but the WORDS of its residual grow with it.
 */
#if K > 32 || (defined(HASH_BITS) && WORDS > 4)
#define LZ_BOUNDS __launch_bounds__(LZ_GROUP, 1)
#else
#define LZ_BOUNDS __launch_bounds__(LZ_GROUP)
#endif

#define LZ_ENTRY(a, b, c, d, e) extern "C" __global__ void LZ_BOUNDS lagzero(a, b, c, d, e)
#define LZ_FUNCTION static __device__ __forceinline__
#define LZ_GLOBAL
#define LZ_RESTRICT __restrict__
#define LZ_SHARED __shared__
#define LZ_LOCAL
#define LZ_U64(literal) literal##ULL

#define lz_item() ((u32) (blockIdx.x * LZ_GROUP + threadIdx.x))
#define lz_items() ((u32) (gridDim.x * LZ_GROUP))
#define lz_lane() ((u32) threadIdx.x)
#define lz_group() ((u32) blockIdx.x)
#define lz_barrier() __syncthreads()
#define lz_global_barrier() __syncthreads()
#define lz_atomic_add(pointer, value) atomicAdd(pointer, value)
#define lz_atomic_min(pointer, value) atomicMin(pointer, value)
#define lz_atomic_max(pointer, value) atomicMax(pointer, value)
#define lz_atomic_or(pointer, value) atomicOr(pointer, value)
#define lz_atomic_exchange(pointer, value) atomicExch(pointer, value)
#define lz_atomic_cas(pointer, expected, value) atomicCAS(pointer, expected, value)
#define lz_reverse(word) __brev((u32) (word))
#define lz_popcount(word) __popc((u32) (word))
#define lz_popcount64(word) __popcll((u64) (word))
#define lz_leading_zeros(word) __clz((int) (word))
#define lz_multiply_high(left, right) __umulhi(left, right)
#define lz_funnel(low, high, shift) __funnelshift_r(low, high, shift)

LZ_FUNCTION int lz_magnitude(int value) { return value < 0 ? -value : value; }

#define lz_float(bits) __uint_as_float((u32) (bits))
#define lz_bits(value) __float_as_uint(value)
#define lz_fma(a, b, c) fmaf(a, b, c)
#define lz_sqrt(value) sqrtf(value)
#define lz_rsqrt(value) rsqrtf(value)
#define lz_log(value) logf(value)
#define lz_abs(value) fabsf(value)
#define lz_fmin(a, b) fminf(a, b)
#define lz_fmax(a, b) fmaxf(a, b)

#define LZ_DOUBLE 1
#define lz_double(bits) __longlong_as_double((i64) (bits))

#endif

/*
 * What a proof may assume of a float: +, -, * and lz_fma round to nearest, and a * b + c may be fused. A quotient is
 * within 2.5 ulp, lz_sqrt and lz_log within 3 and lz_rsqrt within 2. A subnormal number may become zero.
 */
#define LZ_INFINITY lz_float(0x7f800000u)

#if LZ_DOUBLE
#define lz_fma64(a, b, c) fma((double) (a), (double) (b), (double) (c))
#define lz_sqrt64(value) sqrt((double) (value))
#define lz_abs64(value) fabs((double) (value))
#define lz_log64(value) log((double) (value))
#endif

LZ_FUNCTION int lz_trailing_zeros(u32 word) { return lz_popcount(~word & (word - 1)); }

/* Every kernel has these parameters: scalars, a table fixed at compilation, its input, and two that it may write. */
#define LZ_KERNEL                                                                         \
  LZ_ENTRY(LZ_GLOBAL const i64 *LZ_RESTRICT args, LZ_GLOBAL const u32 *LZ_RESTRICT table, \
           LZ_GLOBAL const u32 *LZ_RESTRICT in, LZ_GLOBAL u32 *LZ_RESTRICT out, LZ_GLOBAL u32 *LZ_RESTRICT work)

/* SplitMix64, as in the class SplitMix64. */
#define LZ_GAMMA LZ_U64(0x9e3779b97f4a7c15)

LZ_FUNCTION u64 lz_mix(u64 z) {
  z = (z ^ z >> 30) * LZ_U64(0xbf58476d1ce4e5b9);
  z = (z ^ z >> 27) * LZ_U64(0x94d049bb133111eb);
  return z ^ z >> 31;
}
