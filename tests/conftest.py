"""Seeded examples for Hypothesis, and the split of the exhaustive tests into a sample and the rest."""

from collections import defaultdict

from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

#: A test with at least this many cases is exhaustive, and the sample has one in so many of them.
EXHAUSTIVE, STRIDE = 6, 4
#: These have one case for each kind of object or of fault, and not a range of sizes or seeds. All are in the sample.
WHOLE = ("refus", "bad_input", "test_aliases", "test_storage", "no_value")


def pytest_addoption(parser):
    parser.addoption("--cases", choices=["all", "sample", "rest"], default="all", help="of the exhaustive tests")
    parser.addoption("--half", type=int, choices=[0, 1], help="run every other one of the rest")


def pytest_collection_modifyitems(config, items):
    cases, half, groups = config.getoption("--cases"), config.getoption("--half"), defaultdict(list)
    for item in items:
        if not any(word in f"{item.path.name} {item.originalname}" for word in WHOLE):
            groups[item.path, item.originalname].append(item)
    rest = [item for group in groups.values() if len(group) >= EXHAUSTIVE for i, item in enumerate(group) if i % STRIDE]
    if cases == "rest":
        left_out = set(items) - set(rest if half is None else rest[half::2])
    else:
        left_out = set(rest if cases == "sample" else [] if half is None else rest[1 - half :: 2])
    config.hook.pytest_deselected(items=list(left_out))
    items[:] = [item for item in items if item not in left_out]
