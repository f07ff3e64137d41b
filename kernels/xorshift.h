/* The random numbers of one walk, as in the class Xorshift32. */

LZ_FUNCTION u32 xorshift_seed(u64 stream, u64 unit) { return (u32) lz_mix(stream + unit * LZ_GAMMA) | 1u; }

LZ_FUNCTION u32 xorshift_next(u32 state) {
  state ^= state << 13;
  state ^= state >> 17;
  return state ^ state << 5;
}

/* The steps of the next tabu generation, as in TabuMemory.flipped, from a state that has just been advanced. */
LZ_FUNCTION int tabu_generation(u32 state, u32 span) { return 2 + (int) lz_multiply_high(state, span); }
