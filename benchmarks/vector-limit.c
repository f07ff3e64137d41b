/* Prints how many logical instructions an x86-64 core does a second on vectors of 256 bits, and of 512 if it can. */
#include <stdio.h>
#include <time.h>

enum { ROUNDS = 30000000, EACH = 16 };

/* No instruction waits for another, and none touches memory. */
#define PRINT_RATE(XOR, R) \
  do { \
    clock_t start = clock(); \
    for (long i = 0; i < ROUNDS; i++) \
      __asm__ volatile(".rept 4\n .irp n,2,3,4,5\n" XOR " %%" R "0, %%" R "1, %%" R "\\n\n .endr\n .endr" \
                       : : : "xmm2", "xmm3", "xmm4", "xmm5"); \
    printf("%g\n", (double) ROUNDS * EACH * CLOCKS_PER_SEC / (double) (clock() - start)); \
  } while (0)

int main(void) {
  PRINT_RATE("vpxor", "ymm");
#ifdef __AVX512F__
  PRINT_RATE("vpxord", "zmm");
#endif
}
