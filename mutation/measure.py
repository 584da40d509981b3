"""Measures how many small faults in the analysis and in the readers' thresholds the tests notice.

    .venv/bin/pip install cosmic-ray coverage
    .venv/bin/python -m mutation.measure --seed 1

cosmic-ray makes the faults. Its own runner starts the whole suite for each, so this one runs only the tests that reach
the changed line. A fault exists only in the memory of a forked process; no file is changed. It needs Linux or macOS.
"""

import argparse
import json
import os
import random
import re
import resource
import signal
import sys
from collections import defaultdict
from collections.abc import Callable, Generator, Iterator
from functools import partial
from importlib import import_module
from importlib.machinery import SourceFileLoader
from pathlib import Path
from typing import Any, NamedTuple
from unittest.mock import patch

import pytest

PACKAGE = Path("edid_gui")
READERS = PACKAGE / "formats" / "readers"
ANALYSIS = PACKAGE / "analysis"
SAMPLE_SIZES = {ANALYSIS: 160, READERS: 60}
TESTS = [f"tests/{name}" for name in ("analysis", "formats/readers", "editing", "cli", "test_cases.py", "test_api.py")]
PYTEST_OPTIONS = [
    "-q",
    "-p",
    "no:cacheprovider",
    "--disable-plugin-autoload",
    "-W",
    "ignore::pytest.PytestConfigWarning",
]
SECONDS_FOR_A_TEST, SECONDS_FOR_A_MUTANT = 1.5, 10  # of processor time while coverage is recorded

# Only the slips that a person makes. Operators such as + to ** would flatter the tests, because they crash at once.
THRESHOLD_OPERATORS = r"NumberReplacer|ReplaceComparisonOperator_(Lt_LtE|LtE_Lt|Gt_GtE|GtE_Gt|Eq_NotEq|NotEq_Eq)"
ALL_OPERATORS = (
    THRESHOLD_OPERATORS
    + r"|ReplaceComparisonOperator_(Is_IsNot|IsNot_Is)|ReplaceUnaryOperator_Delete_(Not|USub)|AddNot"
    r"|ReplaceBinaryOperator_(Add_Sub|Sub_Add|Mul_Div|Div_Mul|FloorDiv_Mul|Mod_FloorDiv|BitAnd_BitOr|[LR]Shift_[LR]Shift)"
    r"|Replace(True|False|And|Or|Break|Continue)With\w+"
)


class Mutant(NamedTuple):
    path: Path
    line: int
    operator: Any
    occurrence: int

    @property
    def name(self) -> str:
        return f"{self.path} {type(self.operator).__name__} {self.occurrence}"

    def source(self) -> str:
        mutate_code = import_module("cosmic_ray.mutating").mutate_code
        return str(mutate_code(self.path.read_text("utf-8"), self.operator, self.occurrence))


def mutants_in(area: Path) -> Iterator[Mutant]:
    syntax, plugins = import_module("cosmic_ray.ast"), import_module("cosmic_ray.plugins")
    wanted = THRESHOLD_OPERATORS if area == READERS else ALL_OPERATORS
    names = sorted(name for name in plugins.operator_names() if re.fullmatch(f"core/({wanted})", name))
    operators = [plugins.get_operator(name)() for name in names]
    for path in sorted(area.rglob("*.py")):
        nodes = list(syntax.ast_nodes(syntax.get_ast_from_path(path)))
        for operator in operators:
            lines = (start[0] for node in nodes for start, _ in operator.mutation_positions(node))
            yield from (Mutant(path, line, operator, occurrence) for occurrence, line in enumerate(lines))


def record_coverage(record: Path, tests: list[str] = TESTS) -> int:
    """Run the tests once, and write down the time and the lines of each that passes quickly."""
    coverage = import_module("coverage").Coverage(data_file=None, include=[f"{ANALYSIS}/*", f"{READERS}/*"])
    seconds = {}
    signal.signal(signal.SIGPROF, lambda *_: pytest.skip("too slow to run for each mutant"))

    class Recorder:
        @pytest.hookimpl(wrapper=True)
        def pytest_runtest_call(self, item: pytest.Item) -> Generator[None]:
            coverage.switch_context(item.nodeid)
            start = sum(os.times()[:4])
            signal.setitimer(signal.ITIMER_PROF, SECONDS_FOR_A_TEST)
            try:
                yield
            finally:
                signal.setitimer(signal.ITIMER_PROF, 0)
            seconds[item.nodeid] = sum(os.times()[:4]) - start + 0.001

    with coverage.collect():
        status = pytest.main([*PYTEST_OPTIONS, *tests], [Recorder()])
    if status not in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED):
        return status
    data = coverage.get_data()
    lines = {os.path.relpath(file): data.contexts_by_lineno(file) for file in data.measured_files()}
    record.write_text(json.dumps({"seconds": seconds, "lines": lines}), "utf-8")
    return 0


def tests_for(mutant: Mutant, record: dict[str, Any]) -> dict[str, set[str]]:
    """Choose the tests that reach a mutant, by file, the nearest first."""
    seconds = record["seconds"]

    def reaching(start: Path) -> set[str]:
        files = (lines for path, lines in record["lines"].items() if path.startswith(str(start)))
        return {test for lines in files for tests in lines.values() for test in tests}

    tests = set(record["lines"].get(str(mutant.path), {}).get(str(mutant.line), ())) & seconds.keys()
    nearest = tests
    if len(tests) <= 1:  # a constant or a cached table is made once, so the users of its file and folder stand in
        nearest, tests = reaching(mutant.path), reaching(mutant.path.parent) & seconds.keys()

    def distance(test: str) -> int:
        folder = Path("tests", *mutant.path.parts[1:3])
        return 3 - test.startswith(str(folder)) - test.startswith(str(folder.parent)) - (test in nearest)

    chosen, spent = defaultdict(set), 0
    for test in sorted(tests, key=lambda test: (seconds[test] * 4 ** distance(test), test)):
        if (spent := spent + seconds[test]) > SECONDS_FOR_A_MUTANT and chosen:
            break
        chosen[test.partition("::")[0]].add(test)
    return {file: chosen[file] for file in sorted(chosen, key=lambda file: (distance(file), -len(chosen[file])))}


def run_tests(path: Path, source: str, tests: dict[str, set[str]], log: Path) -> int:
    """Run tests with `source` in place of a module, up to the first failure."""
    resource.setrlimit(resource.RLIMIT_CPU, (3 * SECONDS_FOR_A_MUTANT,) * 2)  # an endless loop counts as noticed
    resource.setrlimit(resource.RLIMIT_AS, (4 << 30,) * 2)
    output = os.open(log, os.O_WRONLY | os.O_CREAT | os.O_TRUNC)
    for stream in (sys.stdout, sys.stderr):
        os.dup2(output, stream.fileno())
    real_code, mutated = SourceFileLoader.get_code, str(path.resolve())

    def get_code(loader: SourceFileLoader, name: str) -> object:
        return compile(source, mutated, "exec") if loader.path == mutated else real_code(loader, name)

    class Chooser:
        def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
            items[:] = [item for item in items if item.nodeid in tests[item.nodeid.partition("::")[0]]]

    with patch.object(SourceFileLoader, "get_code", get_code):
        files = list(tests)
        batches = filter(None, (files[:1], files[1:4], files[4:]))  # collecting every file takes longer than most runs
        return any(pytest.main([*PYTEST_OPTIONS, "-x", "--tb=no", *batch], [Chooser()]) for batch in batches)


def fails_in_child(work: Callable[[], int]) -> bool:
    sys.stdout.flush()
    if child := os.fork():
        return os.waitpid(child, 0)[1] != 0
    status = 1
    try:
        status = work()
        sys.stdout.flush()
    finally:
        os._exit(status)


def load_what_no_mutant_changes() -> None:
    """Each forked process would otherwise load these again."""
    import_module("tests.field_keys").is_declared("model")
    import_module("hypothesis.strategies")
    assert "edid_gui.analysis" not in sys.modules and "edid_gui.formats" not in sys.modules


def measure(area: Path, seed: int, record: dict[str, Any], caught_file: Path) -> None:
    """Print the mutants of a sample that survive, and the share that does not."""
    mutants = list(mutants_in(area))
    sample = random.Random(seed).sample(mutants, SAMPLE_SIZES[area])
    caught_before, caught = caught_file.read_text("utf-8").splitlines(), 0
    for mutant in sample:
        if mutant.name not in caught_before:
            source, log = mutant.source(), caught_file.with_name(f"{mutant.name.replace('/', '.')}.log")
            if not fails_in_child(partial(run_tests, mutant.path, source, tests_for(mutant, record), log)):
                print(f"{mutant.path}:{mutant.line}: {source.splitlines()[mutant.line - 1].strip()}")
                continue
            with caught_file.open("a", encoding="utf-8") as file:
                print(mutant.name, file=file)
        caught += 1
    print(f"{area}: {caught} of {len(sample)} caught, drawn from {len(mutants)}\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, required=True, help="chooses the sample")
    parser.add_argument("--state", type=Path, default=Path("build/mutation"), help="delete it after any change")
    options = parser.parse_args()
    record_file, caught_file = options.state / "reached.json", options.state / "caught.txt"
    options.state.mkdir(parents=True, exist_ok=True)
    caught_file.touch()
    if not record_file.exists() and fails_in_child(partial(record_coverage, record_file)):
        sys.exit("The tests could not be run.")
    record = json.loads(record_file.read_text("utf-8"))
    load_what_no_mutant_changes()
    for area in SAMPLE_SIZES:
        measure(area, options.seed, record, caught_file)


if __name__ == "__main__":
    main()
