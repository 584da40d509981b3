"""Timing a child process, and its memory."""

import os
import statistics
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

Command = Sequence[str | Path]


class Cost(NamedTuple):
    seconds: float
    mebibytes: float  # the peak of the largest process

    def __str__(self) -> str:
        return f"{self.seconds:.3f} s, {self.mebibytes:.0f} MiB"


def side_by_side(commands: Sequence[Command], rounds: int, **environment: str) -> list[Cost]:
    """Each command's median, from rounds that take turns after one to warm up."""
    costs = [[_cost(command, environment) for command in commands] for _ in range(rounds + 1)][1:]
    return [Cost(*map(statistics.median, zip(*runs, strict=True))) for runs in zip(*costs, strict=True)]


def _cost(command: Command, environment: dict[str, str]) -> Cost:
    environment = {**os.environ, **environment, "PYTHONDONTWRITEBYTECODE": ""}  # an installed program has its byte code
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, env=environment) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        raise SystemExit(f"{command} failed")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024)
