/*
 * What the stages of the class DeviceScreen share. A stage reads the list of the candidates that survived the one
 * before, and appends those that it keeps to another, so every stage starts with full warps. It needs sequence.h.
 *
 * args: as named below, then the budget of each level, from the class Thresholds
 * out:  the two lists
 */
#define FROM ((u32) args[0])              /* the first stage takes these candidates, and a later one these entries */
#define TO ((u32) args[1])
#define ROOM ((u32) args[2])              /* the entries of a list */
#define LIST_READ (out + args[3])
#define LIST_WRITTEN (out + args[4])
#define TEST ((int) args[5])
#define FLOOR ((int) args[6])             /* the least that an eigenvalue of N * 4M may be */
#define SCALE lz_float((u32) args[7])     /* the cut-off's value over 4N, rounded up */
#define ORIGIN ((u64) args[8])            /* what the candidates are counted from */
#define BUDGETS (args + 9)

/* The enum StageTest. */
enum { INVERSE_TRACE, LEAST_EIGENVALUE, DETERMINANT, TRACE };

/* The words of a list. Its length may exceed ROOM, and then the host runs the stage again. */
enum { LENGTH, AUDITED, AUDIT, KNOWN_ANSWER, ENTRIES };

/* One lane of a Real of lanes.h, to be written. */
#define LANE(value, lane) ((float *) &(value))[lane]

LZ_FUNCTION void keep(u32 candidate, LZ_GLOBAL const i64 *args, LZ_GLOBAL u32 *out) {
  const u32 place = lz_atomic_add(LIST_WRITTEN + LENGTH, 1u);
  if (place < ROOM) LIST_WRITTEN[ENTRIES + place] = candidate;
}

/* The candidate of an entry. Lanes beyond the end repeat the last. */
LZ_FUNCTION u32 listed(u32 entry, LZ_GLOBAL const i64 *args, LZ_GLOBAL u32 *out) {
  return LIST_READ[ENTRIES + (entry < TO ? entry : TO - 1)];
}

/* Notes a hash of the signature of a stage's last candidate, which the host checks. */
LZ_FUNCTION void audit(const Sequence *x, u32 candidate, LZ_GLOBAL const i64 *args, LZ_GLOBAL u32 *out) {
  u32 hash = 31 * (u32) (x->row_sum * x->row_sum) + x->size;
  FOR_EACH_LAG hash = 31 * hash + correlation(x, skip, shift);
  LIST_WRITTEN[AUDITED] = candidate;
  LIST_WRITTEN[AUDIT] = hash;
}
