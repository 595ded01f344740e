"""The jobs for identities in q alone; see ``jobs.py`` for their form. Sage has nothing to compare them with.

``sage -python benchmarks/jobs_identities.py`` proves each identity by itself, and prints for each set how many were
proved, with the median and the worst processor time. ``identities.json`` credits the sources of the identities:
Slater, and the Rogers-Ramanujan-Slater Database.
"""

import json
import sys
from pathlib import Path
from statistics import median
from time import process_time

from sage.all import QQ, Infinity, polygens, sage_eval

from sage_rsos import (
    FermionicSum,
    GaussianBinomial,
    Pochhammer,
    SuperMinimalModel,
    UndecidedError,
    VirasoroMinimalModel,
    prove,
)

#: The published identity for which no Bailey pair is found.
OUT_OF_REACH = ["Warnaar A2 mod 7"]


def published(chosen):
    """Return the triples (name, left, right) of the file whose name is ``chosen``."""
    names = dict(zip("nml", polygens(QQ, "n, m, l")), oo=Infinity)
    names.update(FermionicSum=FermionicSum, Pochhammer=Pochhammer, GaussianBinomial=GaussianBinomial)
    rows = json.loads(Path(__file__).with_name("identities.json").read_text())["identities"]
    return [
        (row["name"], sage_eval(row["left"], names), sage_eval(row["right"], names))
        for row in rows
        if chosen(row["name"])
    ]


def andrews_gordon():
    identities = []
    for k in range(2, 6):
        variables = polygens(QQ, [f"n{j}" for j in range(1, k)])
        tails, modulus = [sum(variables[j:]) for j in range(k - 1)], 2 * k + 1
        for i in range(1, k + 1):
            factors = [Pochhammer(Infinity, a, modulus) for a in range(1, modulus) if a not in (i, modulus - i)]
            left = FermionicSum(sum(N**2 for N in tails) + sum(tails[i - 1 :]))
            identities.append((f"modulus {modulus}, i = {i}", left, FermionicSum([], factors=factors)))
    return identities


def characters():
    models = [VirasoroMinimalModel(*pair) for pair in ((2, 5), (3, 4), (3, 5), (3, 7), (4, 5))] + [SuperMinimalModel(1)]
    modules = [*((model, label) for model in models for label in model.labels()), (SuperMinimalModel(2), (1, 1))]
    return [(f"{model}, {label}", model.fermionic_sum(*label), model.bosonic_sum(*label)) for model, label in modules]


SETS = {
    "Slater's sums": lambda: published(lambda name: name.startswith("Slater")),
    "other published identities": lambda: published(lambda name: not name.startswith("Slater")),
    "Andrews-Gordon to modulus 11": andrews_gordon,
    "fermionic = bosonic characters": characters,
}

ALONE = [(f"prove {name}", "proving_all", (name,)) for name in SETS]


def proving_all(name):
    identities = [(left, right) for title, left, right in SETS[name]() if title not in OUT_OF_REACH]
    return lambda: [prove(left, right) for left, right in identities], all


def main(words):
    print(f"{'set':34}{'proved':>9}{'median':>10}{'worst':>10}")
    for name in (name for name in SETS if not words or any(word in name for word in words)):
        times, missed = [], []
        for title, left, right in SETS[name]():
            start = process_time()
            try:
                assert prove(left, right), title
            except UndecidedError:
                missed.append(title)
            times.append((process_time() - start, title))
        proved, (worst, slowest) = f"{len(times) - len(missed)} / {len(times)}", max(times)
        print(f"{name:34}{proved:>9}{median(t for t, _ in times):8.2f} s{worst:8.2f} s  {slowest}", flush=True)
        for title in missed:
            print(f"    undecided: {title}")


if __name__ == "__main__":
    main(sys.argv[1:])
