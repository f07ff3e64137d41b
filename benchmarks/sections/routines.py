"""The routines that exist twice, and what the second gains."""
from harness import compared, jmh, short, table


def numeric() -> str:
    rates = {each["benchmark"].split(".")[-1]: each["primaryMetric"]["score"]
             for each in jmh("(Numeric|Lane)Benchmark", "500ms")}
    pairs = [("`Cholesky.inverseByBordering`", "inverseByBordering", "`Cholesky.factor`", "inverseByFactor"),
             ("`LaneCriteria`", "inverseInLanes", "`Cholesky.factor`", "inverseByFactor"),
             ("`Shortlist`", "movesByShortlist", "`BestK`", "movesByBestK")]
    rows = [[first, short(rates[general]), second, compared(rates[special], rates[general])]
            for second, special, first, general in pairs]
    return f"""## Routines that exist twice

Rates from JMH, on one thread, for the trace of an inverse of order 32 and for the best 6 of 255 moves.

{table(["general routine", "rate", "special routine", "rate"], rows)}"""
