"""The jobs of the benchmark.

Each function does its set-up and returns the call to time, with a function
that turns the result into something that the two sides can compare.
"""

import warnings
from concurrent.futures import ProcessPoolExecutor
from operator import methodcaller
from timeit import timeit

import baselines
from sage.all import ZZ, DyckWords, Partitions, RiggedConfigurations, matrix, pari, set_random_seed

from sage_rsos import (
    BressoudPaths,
    FermionicSum,
    ForresterBaxterPaths,
    OperatorString,
    OperatorStrings,
    ParticleConfigurations,
    RSOSPaths,
    SuperMinimalModel,
    WeightedPaths,
)

# name, function, arguments, the least speed-up aimed for
COMPARISONS = [
    ("configuration sum, k=3, L=200", "transfer", (3, 200), 50),
    ("tuned: k=3, L=200", "tuned", (3, 200), None),
    ("tuned: k=8, L=200", "tuned", (8, 200), None),
    ("tuned: k=3, L=400", "tuned", (3, 400), 40),
    ("weighted paths over RSOS, k=3, L=200", "weighted", (3, 200), 0.77),
    ("peaks in z, k=3, L=60, against NumPy", "peaks", (3, 60, "numpy"), None),
    ("peaks in z, L=60, NumPy and a series", "peaks", (3, 60, "numpy, series"), None),
    ("peaks in z, k=3, L=60, against GMP", "peaks", (3, 60, "gmp"), None),
    ("peaks in z, k=3, L=60, against FLINT", "peaks", (3, 60, "flint"), None),
    ("peaks in z, L=60, the series alone", "peaks", (3, 60, "series"), None),
    ("peaks in z, k=3, L=150, against GMP", "peaks", (3, 150, "gmp"), None),
    ("tuned: k=8, L=10", "tuned", (8, 10), None),
    ("tuned: configurations, k=3, L=200", "configurations", (3, 200), None),
    ("tuned: Forrester-Baxter (3, 8), L=400", "bands", (3, 8, 400), 10),
    ("bosonic over transfer, k=100, L=300", "bosonic", (100, 300), 1),
    ("bosonic over transfer, k=60, L=300", "bosonic", (60, 300), None),
    ("bosonic over transfer, k=50, L=150", "bosonic", (50, 150), None),
    ("bosonic over transfer, k=30, L=150", "bosonic", (30, 150), None),
    ("slowest module over vacuum, k=6", "modules", (6, 1000), 0.2),
    ("Bressoud paths, modulus 7, weight 60", "bressoud", (3, 60), 10),
    ("fermionic character, k=6, prec=1000", "character", (6, 1000, "fermionic"), 100),
    ("default character, k=3, prec=100000", "character", (3, 100000, None), 1),
    ("PARI/GP: one variable, to q^10000", "sums", (1, 10000), 5),
    ("PARI/GP: rank 2, to q^2000", "sums", (2, 2000), 5),
    ("PARI/GP: rank 3, to q^1200", "sums", (3, 1200), 10),
    ("PARI/GP: 300 sums of rank 2, to q^60", "sums", (0, 60), 2),
    ("listing 208012 paths", "listing", (12,), 3),
    ("unrank(200000), cold", "unrank", (12, 200000), 1000),
    ("configuration sum, k=8, L=10, rigged", "rigged", (8, 10), None),
    ("distribution, L=18, 2 processes", "tally", (18,), None),
    ("distribution, L=18, 2 Dask workers", "tally_on_dask", (18,), None),
]
ALONE = [("configuration sum, k=3, L=1000", "transfer_checked", (3, 1000))]
# name, function, the sizes, each ten times the one before
GROWTH = [
    ("counting", "counting", (2000, 20000)),
    ("sampling paths", "sampling", (2000, 20000)),
    ("sampling with q = 0.99", "sampling_by_q", (10000, 100000)),
    ("sampling configurations", "sampling_configurations", (2000, 20000)),
    ("sampling strings", "sampling_strings", (2000, 20000)),
    ("sampling with weight 5L", "sampling_by_weight", (40, 400)),
    ("six bijections", "bijections", (10000, 100000)),
    ("six bijections", "bijections", (100000, 1000000)),
    ("six bijections, one peak", "peak", (10000, 100000)),
    ("walks and back", "walks", (10000, 100000)),
    ("Forrester-Baxter particles", "band_particles", (10000, 100000)),
    ("Burge and back", "burge", (10000, 100000)),
    ("parser", "parser", (10000, 100000)),
]

coefficients = methodcaller("list")


def letters(path):
    return list(path.to_dyck_word())


def transfer(k, length):
    return lambda: RSOSPaths(k, length).generating_series(), coefficients


def transfer_baseline(k, length):
    return lambda: baselines.configuration_sum(k, length), coefficients


def tuned_baseline(k, length):
    return lambda: baselines.configuration_sum(k, length, baselines.shift_by_reversal), coefficients


tuned = rigged = transfer


def configurations(k, length):
    return lambda: ParticleConfigurations(k, length).generating_series(), coefficients


configurations_baseline = tuned_baseline


def weighted(k, length):
    steps = {x: [y for y in (x - 2, x, x + 2) if 4 <= x + y <= 2 * k + 4] for x in range(1, k + 4, 2)}

    def job():
        return WeightedPaths(steps, length, start=1, end=1, energy=lambda a, b, c: abs(a - c) / 4).generating_series()

    return job, coefficients


weighted_baseline = transfer


def terms_in_z(f):
    return sorted((power, z, int(c)) for power, row in enumerate(f.list()) for z, c in row.dict().items())


def peaks(k, length, _):
    return lambda: RSOSPaths(k, length).generating_series(z=lambda a, b, c: a < b > c), terms_in_z


def peaks_baseline(k, length, library):
    if library == "numpy":
        return lambda: baselines.peaks_in_numpy(k, length), lambda found: terms_in_z(baselines.series_of_array(*found))
    if library == "numpy, series":
        return lambda: baselines.series_of_array(*baselines.peaks_in_numpy(k, length)), terms_in_z
    if library == "series":  # a floor for any method: the coefficients are known, and Sage only stores them
        known = baselines.peaks_in_numpy(k, length)
        return lambda: baselines.series_of_array(*known), terms_in_z
    job = getattr(baselines, f"peaks_in_{library}")
    return lambda: job(k, length), lambda found: sorted((power, z, int(c)) for (power, z), c in found.items())


def bosonic(k, length):
    return lambda: RSOSPaths(k, length).generating_series(algorithm="bosonic"), coefficients


def bosonic_baseline(k, length):
    return lambda: RSOSPaths(k, length).generating_series(algorithm="transfer"), coefficients


def modules(k, prec):
    """The slowest of all the modules, which the set-up finds, against the vacuum."""
    model = SuperMinimalModel(k)

    def job(r, s):
        return model.character(r, s, prec, "fermionic")

    slowest = max(model.kac_table(), key=lambda label: timeit(lambda: job(*label), number=1))
    return lambda: job(*slowest), lambda f: f.list() == model.character(*slowest, prec).list()


def modules_baseline(k, prec):
    call = character(k, prec, "fermionic")[0]
    call()  # the other side has run before too
    return call, lambda f: f.list() == SuperMinimalModel(k).character(prec=prec).list()


def bands(p, P, length):
    return lambda: ForresterBaxterPaths(p, P, length).generating_series(), coefficients


def bands_baseline(p, P, length):
    return lambda: baselines.band_sum(p, P, length), coefficients


def bressoud(k, weight):
    return lambda: list(BressoudPaths(2 * k + 1, k, weight=weight)), lambda xs: sorted(
        list(x.to_partition()) for x in xs
    )


def bressoud_baseline(k, weight):
    def job():
        return [x for x in Partitions(weight) if all(a - b >= 2 for a, b in zip(x, x[k - 1 :]))]

    return job, lambda found: sorted(map(list, found))


def transfer_checked(k, length):
    """No baseline can do this, so check the sum and the first coefficients another way."""

    def check(f):
        found = f.list()
        assert sum(found) == RSOSPaths(k, length).cardinality()
        assert found[:length:2] == SuperMinimalModel(k).character(prec=length).list()[::2]
        return len(found)

    return transfer(k, length)[0], check


def character(k, prec, algorithm):
    return lambda: SuperMinimalModel(k).character(prec=prec, algorithm=algorithm), coefficients


def character_baseline(k, prec, algorithm):
    method = baselines.fermionic_character if algorithm == "fermionic" else baselines.bosonic_character
    return lambda: method(k, prec), coefficients


def listing(size):
    return lambda: list(RSOSPaths(size, 2 * size, fusion=1)), lambda paths: [letters(p) for p in paths]


def listing_baseline(size):
    return lambda: list(DyckWords(size)), lambda words: [list(word) for word in words]


def unrank(size, rank):
    return lambda: RSOSPaths(size, 2 * size, fusion=1).unrank(rank), letters


def unrank_baseline(size, rank):
    return lambda: DyckWords(size).unrank(rank), list


def rigged_baseline(k, length):
    """Sage sums over all highest weights and has no level; at k >= L - 2 the level cuts nothing."""
    assert k >= length - 2
    configurations = RiggedConfigurations(["A", 1, 1], [[1, 2]] * length)
    vacuum = configurations.weight_lattice_realization().classical().zero()

    def convert(series):
        return ZZ["t"]({length**2 - 2 * power: c for power, c in series.dict().items()}).list()

    return lambda: configurations.fermionic_formula(only_highest_weight=True, weight=vacuum), convert


def costly_statistic(path):
    return len(path.particles()), path.weight()


def tally(length):
    executor = ProcessPoolExecutor(2)
    RSOSPaths(3, 8).distribution(costly_statistic, executor)

    def job():
        with executor:
            return RSOSPaths(3, length).distribution(costly_statistic, executor)

    return job, str


def tally_on_dask(length):
    from distributed import Client, LocalCluster

    warnings.simplefilter("ignore")
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    )
    client = Client(cluster)
    executor = client.get_executor(pure=False)
    RSOSPaths(3, 8).distribution(costly_statistic, executor)

    def close(result):
        client.close()
        cluster.close()
        return str(result)

    return lambda: RSOSPaths(3, length).distribution(costly_statistic, executor), close


def tally_baseline(length):
    return lambda: RSOSPaths(3, length).distribution(costly_statistic), str


tally_on_dask_baseline = tally_baseline


def long_path(length):
    """Random pieces end to end: sampling the whole would outweigh the job."""
    set_random_seed(0)
    pieces = RSOSPaths(5, 1000)
    return RSOSPaths(5).from_steps("".join(pieces.random_element().steps() for _ in range(length // 1000)))


def round_trip(path):
    def job():
        configuration = path.to_particle_configuration()
        string = configuration.to_operator_string()
        there = string.to_path(path.length()).to_operator_string().to_particle_configuration(path.length())
        assert there.to_path() == path

    return job, str


def bijections(length):
    return round_trip(long_path(length))


def peak(height):
    return round_trip(RSOSPaths(2 * height).from_steps("U" * height + "D" * height))


def walks(length):
    path = long_path(length)
    return lambda: path.parent().from_walks(*path.to_walks()), lambda result: result == path


def parser(length):
    text = repr(long_path(length).to_operator_string())
    return lambda: OperatorString(text), lambda result: repr(result) == text


def counting(length):
    return lambda: RSOSPaths(3, length).cardinality(), hash


def sampling(length):
    return lambda: RSOSPaths(3, length).random_element(), hash


def sampling_by_q(length):
    return lambda: RSOSPaths(3, length).random_element(q=0.99), hash


def sampling_configurations(length):
    return lambda: ParticleConfigurations(3, length).random_element(), hash


def sampling_strings(length):
    return lambda: OperatorStrings(3, length=length).random_element(), hash


def sampling_by_weight(length):
    return lambda: RSOSPaths(3, length, weight=5 * length).random_element(), hash


def sum_matrices(rank):
    """The sum of Andrews and Gordon of this rank; for 0, a scan of 300 sums of rank 2."""
    if rank == 0:
        return [[[a, b], [b, c]] for a in range(1, 7) for b in range(5) for c in range(1, 11)]
    return [[[min(i, j) + 1 for j in range(rank)] for i in range(rank)]]


def sums(rank, prec):
    matrices = sum_matrices(rank)
    return lambda: [FermionicSum(A).expand(prec) for A in matrices], lambda found: [f.padded_list() for f in found]


def sums_baseline(rank, prec):
    matrices = [pari(matrix(A)) for A in sum_matrices(rank)]
    pari.allocatemem(2**28, silent=True)

    def job():
        loop = baselines.horner_in_gp(rank or 2)
        return [loop(A, prec) for A in matrices]

    return job, lambda found: [[ZZ(c) for c in f.Vec()] for f in found]


def burge(length):
    path = BressoudPaths(7, 3).from_steps("UUDUDDHUDH" * (length // 10))
    return lambda: path.parent().from_partition(path.to_partition()), lambda result: result == path


def band_particles(length):
    set_random_seed(0)
    pieces = ForresterBaxterPaths(3, 8, 1000, end=1)
    steps = "".join(pieces.random_element().steps() for _ in range(length // 1000))
    path = ForresterBaxterPaths(3, 8, end=1).from_steps(steps)
    gas = path.parent().gas()
    return lambda: gas.decode(gas.encode(path.plain_data())), lambda result: result == path.plain_data()
