// CUDA C++ for g++: as much of the language as the kernels use. One host thread runs a whole launch.
struct StandinIndex {
  unsigned x;
};
static thread_local StandinIndex threadIdx, blockIdx, gridDim;
static thread_local void (*standinBarrier)(int site);

#define __global__
#define __device__
#define __forceinline__ inline
#define __launch_bounds__(...)
#define __shared__ static thread_local
#define __syncthreads() standinSynchronize(__LINE__)

static inline void standinSynchronize(int site) {
  const StandinIndex self = threadIdx;
  standinBarrier(site);
  threadIdx = self;
}

static inline int __popc(unsigned word) { return __builtin_popcount(word); }
static inline int __popcll(unsigned long long word) { return __builtin_popcountll(word); }
static inline int __clz(int word) { return word ? __builtin_clz(word) : 32; }
static inline unsigned __umulhi(unsigned a, unsigned b) { return (unsigned long long) a * b >> 32; }
static inline unsigned __funnelshift_r(unsigned low, unsigned high, unsigned shift) {
  return ((unsigned long long) high << 32 | low) >> (shift & 31);
}

static inline unsigned __brev(unsigned word) {
  unsigned mirror = 0;
  for (int bit = 0; bit < 32; bit++) mirror |= (word >> bit & 1) << (31 - bit);
  return mirror;
}

static inline float __uint_as_float(unsigned bits) { return __builtin_bit_cast(float, bits); }
static inline unsigned __float_as_uint(float value) { return __builtin_bit_cast(unsigned, value); }
static inline double __longlong_as_double(long long bits) { return __builtin_bit_cast(double, bits); }
static inline float fmaf(float a, float b, float c) { return __builtin_fmaf(a, b, c); }
static inline float sqrtf(float value) { return __builtin_sqrtf(value); }
static inline float rsqrtf(float value) { return 1 / __builtin_sqrtf(value); }
static inline float logf(float value) { return __builtin_logf(value); }
static inline float fabsf(float value) { return __builtin_fabsf(value); }
static inline float fminf(float a, float b) { return a < b || b != b ? a : b; }
static inline float fmaxf(float a, float b) { return a > b || b != b ? a : b; }
#define fma __builtin_fma
#define sqrt __builtin_sqrt
#define fabs __builtin_fabs
#define log __builtin_log
#define exp __builtin_exp
#define log1p __builtin_log1p

static inline unsigned atomicExch(unsigned *target, unsigned value) {
  const unsigned old = *target;
  return *target = value, old;
}
static inline unsigned atomicMax(unsigned *target, unsigned value) {
  return atomicExch(target, *target < value ? value : *target);
}
static inline unsigned atomicOr(unsigned *target, unsigned value) { return atomicExch(target, *target | value); }
static inline unsigned atomicCAS(unsigned *target, unsigned expected, unsigned value) {
  return atomicExch(target, *target == expected ? value : *target);
}

#define STANDIN_INTEGER(T)                                      \
  static inline T min(T a, T b) { return a < b ? a : b; }       \
  static inline T max(T a, T b) { return a < b ? b : a; }       \
  static inline T atomicMin(T *target, T value) {               \
    const T old = *target;                                      \
    *target = min(old, value);                                  \
    return old;                                                 \
  }                                                             \
  static inline T atomicAdd(T *target, T value) { return (*target += value) - value; }
STANDIN_INTEGER(int)
STANDIN_INTEGER(unsigned)
STANDIN_INTEGER(long long)
STANDIN_INTEGER(unsigned long long)
static inline int abs(int value) { return value < 0 ? -value : value; }
static inline long long abs(long long value) { return value < 0 ? -value : value; }

#define STANDIN_EXPORTS                                                                                 \
  extern "C" __attribute__((visibility("default"))) const unsigned lagzero_bound = LZ_GROUP;            \
  extern "C" __attribute__((visibility("default"))) void lagzero_thread(                                \
      void **arguments, unsigned block, unsigned lane, unsigned blocks, void (*barrier)(int)) {         \
    blockIdx.x = block;                                                                                 \
    threadIdx.x = lane;                                                                                 \
    gridDim.x = blocks;                                                                                 \
    standinBarrier = barrier;                                                                           \
    lagzero((i64 *) arguments[0], (u32 *) arguments[1], (u32 *) arguments[2], (u32 *) arguments[3],     \
            (u32 *) arguments[4]);                                                                      \
  }
