/* The first stage for uploaded candidates, one to a work item. */
LZ_KERNEL {
  const u32 candidate = FROM + lz_item();
  if (candidate >= TO) return;
  Sequence x;
  load(&x, candidate, args, table, in);
  if (survives(&x, 0, 0, args, table)) keep(candidate, args, out);
  if (candidate == TO - 1) audit(&x, candidate, args, out);
}
