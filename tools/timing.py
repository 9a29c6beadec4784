"""Times jobs against each other in one process."""

import gc
import time
from collections.abc import Callable, Mapping

Job = Callable[[], object]


def best_times(jobs: Mapping[str, Job], runs: int) -> dict[str, float]:
    """The least CPU time of each job. They take turns, so that a busy moment slows them all alike."""
    times = dict.fromkeys(jobs, float("inf"))
    for _ in range(runs):
        for name, job in jobs.items():
            gc.collect()
            start = time.process_time()
            job()
            times[name] = min(times[name], time.process_time() - start)
    return times
