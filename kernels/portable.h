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
#define LZ_ENTRY(a, b, c, d) \
  __kernel __attribute__((reqd_work_group_size(LZ_GROUP, 1, 1))) void run(a, b, c, d, int lz_pass)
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
#define lz_atomic_add(pointer, value) atomic_add(pointer, value)
#define lz_atomic_min(pointer, value) atomic_min(pointer, value)
#define lz_magnitude(value) ((int) abs((int) (value)))
#define lz_popcount(word) ((int) popcount((u32) (word)))
#define lz_popcount64(word) ((int) popcount((u64) (word)))
#define lz_leading_zeros(word) ((int) clz((u32) (word)))
#define lz_multiply_high(left, right) mul_hi((u32) (left), (u32) (right))

/* The low word of (high:low) >> shift, for a shift from 0 to 31. */
LZ_FUNCTION u32 lz_funnel(u32 low, u32 high, u32 shift) { return (u32) (upsample(high, low) >> (shift & 31)); }

#else

typedef unsigned int u32;
typedef long long i64;
typedef unsigned long long u64;

#define LZ_ENTRY(a, b, c, d) extern "C" __global__ void __launch_bounds__(LZ_GROUP) lagzero(a, b, c, d)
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
#define lz_atomic_add(pointer, value) atomicAdd(pointer, value)
#define lz_atomic_min(pointer, value) atomicMin(pointer, value)
#define lz_popcount(word) __popc((u32) (word))
#define lz_popcount64(word) __popcll((u64) (word))
#define lz_leading_zeros(word) __clz((int) (word))
#define lz_multiply_high(left, right) __umulhi(left, right)
#define lz_funnel(low, high, shift) __funnelshift_r(low, high, shift)

LZ_FUNCTION int lz_magnitude(int value) { return value < 0 ? -value : value; }

#endif

/* Every kernel has these parameters: scalars, a table fixed at compilation, its input, and what it gives back. */
#define LZ_KERNEL                                                                         \
  LZ_ENTRY(LZ_GLOBAL const i64 *LZ_RESTRICT args, LZ_GLOBAL const u32 *LZ_RESTRICT table, \
           LZ_GLOBAL const u32 *LZ_RESTRICT in, LZ_GLOBAL u32 *LZ_RESTRICT out)

/* SplitMix64, as in the class SplitMix64. */
#define LZ_GAMMA LZ_U64(0x9e3779b97f4a7c15)

LZ_FUNCTION u64 lz_mix(u64 z) {
  z = (z ^ z >> 30) * LZ_U64(0xbf58476d1ce4e5b9);
  z = (z ^ z >> 27) * LZ_U64(0x94d049bb133111eb);
  return z ^ z >> 31;
}
