"""Print the seconds that python-flint takes for the request on standard input."""

import importlib
import json
import sys
import time
from collections.abc import Callable


def one_pass(work: Callable[[], object], budget: float) -> float:
    """The mean time of `work` over at least `budget` seconds."""
    start, runs = time.perf_counter(), 0
    while (elapsed := time.perf_counter() - start) < budget or runs == 0:
        # Doubling keeps the clock's own cost out of short runs.
        batch = max(runs, 1)
        for _ in range(batch):
            work()
        runs += batch
    return elapsed / runs


def main() -> None:
    request = json.load(sys.stdin)
    # By name, so that type checking needs no python-flint.
    flint = importlib.import_module("flint")
    inputs = [flint.nmod_poly(f, request["modulus"]) for f in request["inputs"]]
    operations: dict[str, Callable[[], object]] = {
        "factor": lambda: [f.factor() for f in inputs],
        "product": lambda: inputs[0] * inputs[1],
    }
    work = operations[request["operation"]]
    start = time.perf_counter()
    passes: list[float] = []
    while len(passes) < 3 and time.perf_counter() - start < request["enough"]:
        passes.append(one_pass(work, request["budget"]))
    print(min(passes))


if __name__ == "__main__":
    main()
