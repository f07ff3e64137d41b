"""The routines that exist twice, and what the second gains."""
from harness import jmh, table


def numeric() -> str:
    rates = {each["benchmark"].split(".")[-1]: each["primaryMetric"]["score"]
             for each in jmh("(Numeric|Lane)Benchmark", "500ms")}
    pairs = [("`Cholesky.inverseByBordering`", "inverseByBordering", "`Cholesky.factor`", "inverseByFactor"),
             ("`LaneCriteria`", "inverseInLanes", "`Cholesky.factor`", "inverseByFactor"),
             ("`Shortlist`", "movesByShortlist", "`BestK`", "movesByBestK")]
    rows = [[second, first, f"{rates[special] / rates[general]:.1f}×"] for second, special, first, general in pairs]
    return f"""## Routines that exist twice

JMH, on one thread: the trace of an inverse of order 32, and the best 6 of 255 moves.

{table(["special routine", "general one", "speed-up"], rows)}"""
