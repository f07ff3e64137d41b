/* Faults that the checks must find. */
LZ_KERNEL {
#if FAULT == 1 /* a write past the end */
  out[args[0] + lz_item()] = 1;
#elif FAULT == 2 /* a race */
  out[0] += lz_item();
#elif FAULT == 3 /* a barrier that only some reach */
  if (lz_lane() % 2) {
    lz_barrier();
  }
#elif FAULT == 4
  out[0] = undeclared;
#elif FAULT == 5 /* more live values than a group of 1024 has registers */
  u32 words[100];
#pragma unroll
  for (int i = 0; i < 100; i++) {
    words[i] = in[lz_item() + i * 1024];
  }
  for (int round = 0; round < args[0]; round++) {
#pragma unroll
    for (int i = 0; i < 100; i++) {
      words[i] = words[i] * words[(i + 37) % 100] + 1;
    }
  }
  out[lz_item()] = words[0];
#endif
}
