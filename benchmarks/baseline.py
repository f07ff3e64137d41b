"""What a statistician would write in NumPy: whole batches of packed bits, with no loop over candidates."""
import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Words = NDArray[np.uint64]
BATCH_WORDS = 1 << 16


def draw(n: int, random: np.random.Generator) -> Words:
    """A batch, with a row for each word of the sequences."""
    words = (n + 63) // 64
    batch = random.integers(0, 1 << 64, size=(words, BATCH_WORDS // words), dtype=np.uint64)
    batch[-1] &= np.uint64((1 << ((n - 1) % 64 + 1)) - 1)
    return batch


def traces_of_squares(batch: Words, n: int, k: int) -> NDArray[np.float64]:
    """tr (4M)^2 of each sequence, for K up to 64."""
    tail = (n - 1) % 64 + 1
    last = np.uint64((1 << tail) - 1)
    wrapped = np.vstack([batch, batch[:1] >> np.uint64(64 - tail)])
    if tail < 64:
        wrapped[-2] |= batch[0] << np.uint64(tail)
    bias = (n - 2.0 * np.bitwise_count(batch).sum(axis=0)) ** 2 / n
    total = k * (n - bias) ** 2
    for lag in range(1, k):
        differences = batch ^ (wrapped[:-1] >> np.uint64(lag) | wrapped[1:] << np.uint64(64 - lag))
        differences[-1] &= last
        total += 2 * (k - lag) * (n - 2.0 * np.bitwise_count(differences).sum(axis=0) - bias) ** 2
    return total


def rate(step: Callable[[], int]) -> float:
    start, done = time.perf_counter(), 0
    while time.perf_counter() - start < 1:
        done += step()
    return done / (time.perf_counter() - start)


def screening_rate(n: int, k: int) -> float:
    """Candidates a second, drawn and scored by their traces alone."""
    random = np.random.default_rng(1)
    return rate(lambda: len(traces_of_squares(draw(n, random), n, k)))


def batch_rate(n: int, k: int) -> float:
    """Designs a second, for a batch that is already packed."""
    batch = draw(n, np.random.default_rng(1))
    return rate(lambda: len(traces_of_squares(batch, n, k)))


def eigenvalue_rate(n: int, k: int) -> float:
    """Designs a second for the batched eigvalsh alone, on information matrices that are already built."""
    x = np.random.default_rng(1).integers(0, 2, size=(1 << 13, n)).astype(np.float64)
    x -= x.mean(axis=1, keepdims=True)
    rows = np.stack([(x * np.roll(x, lag, axis=1)).sum(axis=1) for lag in range(k)], axis=1)
    matrices = np.ascontiguousarray(rows[:, abs(np.arange(k)[:, None] - np.arange(k))])
    return rate(lambda: len(np.linalg.eigvalsh(matrices)))


def lines(n: int, count: int) -> bytes:
    """Random designs as a plain file."""
    text = np.random.default_rng(1).integers(ord("0"), ord("2"), size=(count, n + 1), dtype=np.uint8)
    text[:, -1] = ord("\n")
    return text.tobytes()
