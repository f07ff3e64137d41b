/* The random numbers of one walk, as in the class Dice. */

LZ_FUNCTION u32 dice_seed(u64 stream, u64 unit) { return (u32) lz_mix(stream + unit * LZ_GAMMA) | 1u; }

LZ_FUNCTION u32 dice_next(u32 state) {
  state ^= state << 13;
  state ^= state >> 17;
  return state ^ state << 5;
}

/* The steps of the next tabu generation, from dice that have just been thrown. */
LZ_FUNCTION int dice_generation(u32 state, u32 span) { return 2 + (int) lz_multiply_high(state, span); }
