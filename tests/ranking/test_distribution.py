import os
from collections import Counter
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from multiprocessing import get_context
from operator import methodcaller

import oracle
import pytest
import statistics_for_workers as workers
from sage.all import QQ

from sage_rsos import OperatorStrings, ParticleConfigurations, RSOSPaths, StatisticError, SuperMinimalModel

P = RSOSPaths(3, 12)
EXPECTED = Counter(QQ(oracle.weight(p)) for p in oracle.paths(3, 2, 12))
FAMILIES = [P, ParticleConfigurations(3, 12), OperatorStrings(3, length=12)]


def check_executor(executor):
    for family in FAMILIES:
        assert family.distribution(methodcaller("weight"), executor) == EXPECTED
    assert RSOSPaths(3, 1).distribution("weight", executor) == {}
    victim = P.unrank(1000)
    for failure, cause in ((workers.fail_on, ZeroDivisionError), (workers.fail_oddly_on, Exception)):
        with pytest.raises(StatisticError, match="no luck") as caught:
            P.distribution(partial(failure, victim), executor)
        assert caught.value.element == victim and str(victim) in str(caught.value)
        assert isinstance(caught.value.__cause__, cause)


def test_in_this_process():
    check_executor(None)


def test_lists_and_dictionaries_as_values():
    assert RSOSPaths(2, 4).distribution("content") == {((1, 2),): 1, ((2, 1),): 1, ((QQ("1/2"), 1), (QQ("3/2"), 1)): 1}
    assert set(P.distribution("heights")) == set(oracle.paths(3, 2, 12))
    assert len(P.distribution("displacements")) == P.cardinality()


def test_threads():
    with ThreadPoolExecutor(2) as executor:
        check_executor(executor)


def test_process_pool(tmp_path):
    with ProcessPoolExecutor(2, mp_context=get_context("spawn")) as executor:
        check_executor(executor)
        with pytest.warns(RuntimeWarning, match="executor broke"):
            assert P.distribution(partial(workers.die_once, P.unrank(900), tmp_path / "died"), executor) == EXPECTED
    assert (tmp_path / "died").exists()


def test_dask_cluster(tmp_path):
    from distributed import Client, LocalCluster

    settings = dict(host="127.0.0.1", dashboard_address=None, worker_dashboard_address="127.0.0.1:0")
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        local_directory=str(tmp_path),
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        preload=["sage_rsos"],
        **settings,
    )
    with cluster, Client(cluster) as client:
        executor = client.get_executor(pure=False)
        check_executor(executor)
        check_executor(client)
        assert P.distribution(partial(workers.die_once, P.unrank(900), tmp_path / "died"), executor) == EXPECTED
    assert int((tmp_path / "died").read_text()) != os.getpid()


def test_progress(capsys):
    assert P.distribution(methodcaller("weight"), progress=True) == EXPECTED
    assert "100%" in capsys.readouterr().err
    for algorithm in ("transfer", "fermionic", "schilling", "walks", "enumeration"):
        oracle.assert_series(P.generating_series(algorithm=algorithm, progress=True), P.generating_series())
        assert capsys.readouterr().err
    SuperMinimalModel(2).character(algorithm="operators")
    assert not capsys.readouterr().err


def test_range_lost_by_dask():
    class Losing(Executor):
        def submit(self, *args):
            future = Future()
            future.set_exception(ValueError(self.message))
            return future

    paths, executor = RSOSPaths(3, 8), Losing()
    executor.message = "not enough values to unpack (expected 3, got 2)"
    assert paths.distribution(lambda p: p.weight(), executor) == paths.distribution(lambda p: p.weight())
    executor.message = "another fault"
    with pytest.raises(ValueError, match="another fault"):
        paths.distribution(lambda p: p.weight(), executor)
