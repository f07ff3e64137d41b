/* Prints the clock of an x86-64 core, from a chain of one-cycle additions, and its 64-bit popcounts a second. */
#include <stdio.h>
#include <time.h>

enum { ROUNDS = 50000000, EACH = 16 };

static double rate_since(clock_t start) { return (double) ROUNDS * EACH * CLOCKS_PER_SEC / (double) (clock() - start); }

int main(void) {
  long x = 1, a, b, c, d;
  clock_t start = clock();
  for (long i = 0; i < ROUNDS; i++) __asm__ volatile(".rept 16\n add %0, %0\n .endr" : "+r"(x));
  double hertz = rate_since(start);
  start = clock();
  for (long i = 0; i < ROUNDS; i++) {
    __asm__ volatile(".rept 4\n popcnt %4, %0\n popcnt %4, %1\n popcnt %4, %2\n popcnt %4, %3\n .endr"
                     : "=&r"(a), "=&r"(b), "=&r"(c), "=&r"(d)
                     : "r"(x));
  }
  printf("%g %g\n", hertz, rate_since(start));
}
