"""What a device leaves for the host to do."""
import json

from harness import LAUNCHER, duration, output, short, table

# A workload's key in `bench`, its description, and the most of the CPU time that Java should take.
WORK = [
    ("random", "random, `hrf`", 0.02),
    ("random_large", "random, `hrf`, N=1023, K=64", 0.02),
    ("contrast", "random, `contrast`", 0.02),
    ("scanner", "random, `scanner`, two types", 0.02),
    ("packed", "packed batches", None),
    ("meeting", "meetings, N=600, K=63", 0.1),
    ("exhaustive", "exhaustive, A, N=46, K=20", None),
    ("exhaustive_e", "exhaustive, E, N=46, K=20", 0.1),
    ("exhaustive_odd", "exhaustive, E, N=45, K=20", 0.1),
]


def host() -> str:
    keys = ",".join(key for key, _, _ in WORK)
    line = f"bench --backend opencl --device 0 --only {keys} --time {duration(5)} --json"
    device = json.loads(output(*LAUNCHER, *line.split()))["devices"][0]
    rows = []
    for key, title, most in WORK:
        cost = device["host"][key]
        rows.append([title, short(device["rates"][key]), f"{cost['nanoseconds']:.2g} ns",
                     f"**{cost['java_share']:.1%}**", f"{most:.0%}" if most else "", f"{cost['median_launch']:,}"])
    head = ["work", "a second", "host, for each", "Java's share", "aim", "median launch"]
    return f"""## What a device leaves to the host

`lagzero bench` on PoCL: 5 s of each kind of work after as long a warm-up, at N=255 and K=16 unless given.
[Back ends](reference/backends.md#what-limits-a-device) explains the columns. An exhaustive search counts the sequences
that it covers, and a meeting the neighbours that it prices.

{table(head, rows)}"""
