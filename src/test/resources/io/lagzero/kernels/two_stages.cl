/* The first stage lists the multiples of three after their count, and the second takes their roots. */
LZ_KERNEL {
  if (lz_item() >= (u32) args[0]) return;
#if STAGE == 1
  if (in[lz_item()] % 3 == 0) work[1 + lz_atomic_add(work, 1u)] = in[lz_item()];
#elif LZ_DOUBLE
  ((LZ_GLOBAL double *) out)[lz_item()] = lz_sqrt64(in[1 + lz_item()]);
#endif
}
