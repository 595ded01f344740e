"""Seeded examples for Hypothesis, and a way to share the exhaustive tests between two Sages."""

from collections import defaultdict

from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

#: The long parametrized tests in these folders go through ranges of models, and each case uses Sage in the same way.
EXHAUSTIVE = {"bressoud", "forrester_baxter", "manual", "models", "rsos"}


def pytest_addoption(parser):
    parser.addoption("--half", type=int, choices=[0, 1], help="run every other case of the exhaustive tests")


def pytest_collection_modifyitems(config, items):
    half, cases = config.getoption("--half"), defaultdict(list)
    if half is None:
        return
    for item in items:
        if item.path.parent.name in EXHAUSTIVE and "refus" not in item.originalname:
            cases[item.path, item.originalname].append(item)
    others = {item for group in cases.values() if len(group) >= 6 for item in group[1 - half :: 2]}
    config.hook.pytest_deselected(items=list(others))
    items[:] = [item for item in items if item not in others]
