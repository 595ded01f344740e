"""A budget holds whatever the size of the numbers in an identity, and a fork or a huge coefficient breaks nothing."""

import multiprocessing
import threading

import pytest
from sage.all import QQ, polygens

from sage_rsos import FermionicSum as F
from sage_rsos import GaussianBinomial, Pochhammer, UndecidedError, prove
from sage_rsos.proofs.budget import Budget, proving

n, L = polygens(QQ, "n, L")
S, Z = F(n**2, factors=[GaussianBinomial(L - n, n)], parameters=[L]), F(n**2, z=n)

#: Each pair is unequal. Ignoring the budget on any of them would take hours, or all the memory.
FALSE = [
    lambda N: (F([], z=N), 1),
    lambda N: (F(n**2, inequalities=[N - n]), 1),
    lambda N: (S.replace(inequalities=[N - n]), S),
    lambda N: (S.replace(inequalities=[2 * N - L]), S),
    lambda N: (S(L=L + N), S),
    lambda N: (Z.replace(z=N * n), Z),
    lambda N: (F([], factors=[Pochhammer(N)]), 1),
    lambda N: (F([], factors=[GaussianBinomial(2 * N, N)]), 1),
    lambda N: (F(n**2 - N * n), 1),
    lambda N: (S**24, S),
]


@pytest.mark.parametrize("size", [2**16, 10**8])
@pytest.mark.parametrize("sides", FALSE)
def test_huge_numbers_give_an_answer_or_leave_it_undecided(sides, size):
    try:
        outcome = prove(*sides(size), budget=0.1)
    except UndecidedError:
        outcome = False
    assert not outcome


def test_the_budget_reaches_into_an_expansion_and_ends_with_the_job():
    with pytest.raises(UndecidedError, match="too short"), proving(Budget(1)):
        F([], factors=[GaussianBinomial(3000, 1500)]).expand()
    with pytest.raises(UndecidedError, match="ran out"), proving(Budget(1e-9)):
        Z.expand(50)
    assert Z.expand(50).prec() == 50


def _prove_and_exit():
    raise SystemExit(0 if prove(S, S + 0) else 1)


def test_a_process_can_prove_although_it_was_forked_during_a_proof():
    inside, done = threading.Event(), threading.Event()

    def hold():
        with proving():
            inside.set()
            done.wait()

    thread, child = threading.Thread(target=hold), multiprocessing.get_context("fork").Process(target=_prove_and_exit)
    thread.start()
    try:
        inside.wait()
        child.start()
        child.join(120)
    finally:
        done.set()
        child.kill()
    assert child.exitcode == 0
