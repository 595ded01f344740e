r"""
The series to which the polynomials of an automaton tend

A move from the state `s` to `s'`, made at the length `i`, weighs `ie + c`. Both numbers may be negative. Only the
states from which an end can be reached matter.

**Potentials.** Let `\varphi(s)` be the least sum of the energies `e` on a way from `s` to an end, and call a move
*neutral* if it begins such a way. Let `\psi(s)` be the least sum of `c + \varphi(s')` on a way of neutral moves to an
end. If either has no least value, a cycle makes the weights fall without bound, and there is no limit. Otherwise, add
`i\varphi(s) + \psi(s)` to the weight of a walk of length `i` to `s`. In this *reduced* weight a neutral move adds a
constant that is at least 0, and any other adds `ie' + c'` with `e' > 0`. From each state, moves that add 0 lead to an
end.

**Free cycles.** A cycle is *free* if its moves add 0. If neutral moves lead from a free cycle to another, or back to
the same one by another way, a walk can make that passage at any time. Then some coefficient grows without bound.

**A length that is enough.** From some length on, every move that is not neutral is too heavy for the precision. Each
further step then applies one fixed map to the series of the walks to each state. A light walk spends all but a bounded
time in one free cycle, so these series come to repeat, with a common multiple of the lengths of the free cycles as
their period. Once they have repeated they do so for ever, and one period has all the polynomials that can still occur.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate, count
from math import inf, lcm
from typing import Any, NamedTuple

from sage.rings.rational_field import QQ

from sage_rsos.lattice.lengths import Laurent, added, raised
from sage_rsos.lattice.transfer.automaton import TransferSystem
from sage_rsos.lattice.transfer.residues import by_residue
from sage_rsos.qseries.polynomials import ONE, ZERO
from sage_rsos.util.arguments import integer
from sage_rsos.util.limits import MAX_LENGTH, check_cost
from sage_rsos.util.rationals import number

#: To be counted is the move to this state.
END = -1
#: However low the precision, the classes of the length are compared to this many powers of q past the lightest path.
COMPARED = 12

_FALLING = "their least weight falls without bound as the length grows"


class Move(NamedTuple):
    r"""
    A move with its weight `ie + c`, and with the energy and the constant of its reduced weight.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.limits import Move
        sage: Move(0, 1, 2, -1, 0, 3).reduced_constant
        3
    """

    source: int
    target: int
    energy: Any
    constant: Any
    reduced_energy: Any
    reduced_constant: Any


def _distances(moves: Iterable[tuple[int, int, Any]]) -> dict[int, Any]:
    r"""
    Return the least sum along the moves (source, target, number) from each state to ``END``, by Bellman and Ford.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.limits import END, _distances
        sage: _distances([(0, END, 0), (0, 1, -2), (1, END, 1), (2, 2, -1)])
        {-1: 0, 0: -1, 1: 1}
    """
    entering = defaultdict(list)
    for source, target, step in moves:
        entering[target].append((source, step))
    found, changed, rounds = {END: 0}, {END}, 0
    while changed:
        rounds += 1
        if rounds > len(found):  # a shortest way with this many moves has a cycle
            raise ValueError(_FALLING)
        check_cost("the least weights of these paths")
        targets, changed = changed, set()
        for target in targets:
            for source, step in entering[target]:
                if source not in found or found[target] + step < found[source]:
                    found[source] = found[target] + step
                    changed.add(source)
    return found


def _reduced(system: TransferSystem) -> tuple[list[Move], dict[int, Any], dict[int, Any]]:
    r"""
    Return the moves that can lead to an end, and the potentials `\varphi` and `\psi`; weights are scaled to integers.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.automaton import TransferSystem
        sage: from sage_rsos.lattice.transfer.limits import _reduced
        sage: moves, phi, psi = _reduced(TransferSystem((0,), ((0, 1, -1, 0), (1, 0, 2, 0)), ((0, 0, 0),), 1))
        sage: [move.reduced_energy for move in moves], phi[1]
        ([1, 0, 0], 2)
    """
    given, d = [*system.moves, *((s, END, e, c) for s, e, c in system.ends)], system.denominator
    phi = _distances((s, t, number(d * e)) for s, t, e, _ in given)
    moves = [(s, t, number(d * e), number(d * c)) for s, t, e, c in given if t in phi]
    psi = _distances((s, t, c + phi[t]) for s, t, e, c in moves if e + phi[t] == phi[s])
    return [Move(s, t, e, c, e + phi[t] - phi[s], c + phi[t] + psi[t] - psi[s]) for s, t, e, c in moves], phi, psi


def _with_a_future(edges: list[tuple[int, int]]) -> set[int]:
    r"""
    Return the vertices of a directed graph at which an endless walk starts.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.limits import _with_a_future
        sage: _with_a_future([(0, 1), (1, 1), (1, 2), (2, 3)])
        {0, 1}
    """
    exits, entering = Counter(source for source, _ in edges), defaultdict(list)
    for source, target in edges:
        entering[target].append(source)
    dead = [vertex for vertex in entering if not exits[vertex]]
    for vertex in dead:
        for source in entering[vertex]:
            exits[source] -= 1
            if not exits[source]:
                dead.append(source)
    return set(+exits)


def _period(moves: list[Move]) -> int:
    r"""
    Return a common multiple of the lengths of the free cycles, or raise an error if neutral moves join two of them.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.limits import Move, _period
        sage: _period([Move(0, 1, 0, 0, 0, 0), Move(1, 0, 0, 0, 0, 0), Move(1, 1, 1, 0, 1, 0)])
        2
    """
    neutral = [move for move in moves if not move.reduced_energy]
    free = [(move.source, move.target) for move in neutral if not move.reduced_constant]
    # These states lie on free cycles, or on free ways between them.
    core = _with_a_future(free) & _with_a_future([(t, s) for s, t in free])
    following, others = dict[int, int](), defaultdict(list)
    for s, t, _, _, _, constant in neutral:
        if s in core and t in core and not constant and s not in following:
            following[s] = t
        else:
            others[s].append(t)
    stack, seen = [t for s in core for t in others[s]], set()
    while stack:
        if (state := stack.pop()) in core:
            raise ValueError(
                "some coefficient grows without bound, as a path can leave a cycle that weighs nothing "
                "at any position, for a fixed weight, and come to such a cycle again"
            )
        if state not in seen:
            seen.add(state)
            stack += others[state]
    period = 1
    while following:
        (first, state), length = following.popitem(), 1
        while state != first:
            state, length = following.pop(state), length + 1
        period = lcm(period, length)
    return period


def _least_to_come(moves: list[Move]) -> list[Any]:
    r"""
    Return, by length, a lower bound on the reduced weight that a walk can still gain. From the last length on it is 0.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.limits import Move, _least_to_come
        sage: _least_to_come([Move(0, 0, 2, -3, 2, -3)])
        [-4, -1, 0]
    """
    lines = {(move.reduced_energy, move.reduced_constant) for move in moves if move.reduced_constant < 0}
    last = max(((-QQ(c) / e).ceil() for e, c in lines), default=0)
    last = integer(last, "the position up to which a vertex can lower the weight", 0, MAX_LENGTH)
    gains = (min(i * e + c for e, c in lines) for i in reversed(range(last)))
    return [*accumulate(gains, initial=0)][::-1]


def _polynomials(starts: Iterable[int], reduction: tuple[Any, ...], limit: int, period: int) -> Iterator[Any]:
    r"""
    Iterate over the lengths until the walks repeat, with the series below ``limit`` of those that end at each.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.automaton import TransferSystem
        sage: from sage_rsos.lattice.transfer.limits import _polynomials, _reduced
        sage: system = TransferSystem((0,), ((0, 0, 0, 0), (0, 0, 1, 1)), ((0, 0, 0),), 1)
        sage: list(_polynomials([0], _reduced(system), 3, 1))
        [(0, (0, 1)), (1, (0, t + 1)), (2, (0, t^2 + t + 1))]
    """
    moves, phi, psi = reduction
    to_come, leaving, steep = _least_to_come(moves), defaultdict(list), dict[Any, Any]()
    for move in moves:
        leaving[move.source].append(move)
        if move.reduced_energy:
            steep[move.reduced_energy] = min(move.reduced_constant, steep.get(move.reduced_energy, inf))
    layer = {s: (0, times * ONE) for s, times in Counter(starts).items() if s in phi}
    size = limit - to_come[0] - min((psi[s] for s in layer), default=limit)
    steps = len(to_come) + period + size / min(steep, default=1)
    check_cost("this limit", memory=100 * len(phi) * size, operations=20 * len(moves) * max(size, 1000) * steps)
    earlier = None
    for i in count():
        if i % period == 0 and i >= len(to_come) - 1:
            state = {s: (low + i * phi[s] + psi[s], f) for s, (low, f) in layer.items()}
            if state == earlier:
                return
            lightest = min((low for low, _ in state.values()), default=limit)
            earlier = state if all(lightest + i * e + c >= limit for e, c in steep.items()) else None
        old, layer, room = layer, {}, limit - to_come[min(i + 1, len(to_come) - 1)]
        for s, series in old.items():
            for _, t, e, c, _, _ in leaving[s]:
                bound = limit if t == END else room - (i + 1) * phi[t] - psi[t]
                if term := raised(series, int(i * e + c), bound if type(bound) is int else int(QQ(bound).ceil())):
                    layer[t] = added(layer[t], term) if t in layer else term
        yield i, layer.pop(END, (0, ZERO))


def common_value(values: list[Any], modulus: int, residue: int) -> Any:
    r"""
    Return the one value that a period of lengths in a residue class has, or raise an error that names a finer class.

    EXAMPLES::

        sage: from sage_rsos.lattice.transfer.limits import common_value
        sage: common_value([1, 0, 1, 0], 3, 1)
        Traceback (most recent call last):
        ...
        ValueError: it depends on the residue of the length modulo 6; choose one class, as in limit(prec, 6, 1)
    """
    period = modulus * next(p for p in range(1, len(values) + 1) if values[p:] + values[:p] == values)
    if period > modulus:
        raise ValueError(
            f"it depends on the residue of the length modulo {period}; "
            f"choose one class, as in limit(prec, {period}, {residue})"
        )
    return values[0]


def limit_of_system(system: TransferSystem, prec: int, modulus: int, residue: int) -> Laurent:
    r"""
    Return the limit through a residue class of lengths, below the power ``prec`` of its variable at least.

    EXAMPLES::

        sage: from sage_rsos import BressoudPaths
        sage: from sage_rsos.lattice.transfer.limits import limit_of_system
        sage: limit_of_system(BressoudPaths(5, 2).transfer_system(), 5, 1, 0)[1].list()
        [1, 1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 7]
    """
    system = by_residue(system, [system.ends if c == residue else () for c in range(modulus)])
    reduction = moves, _, psi = _reduced(system)
    period = integer(lcm(modulus, _period(moves)), "the period of the lengths", 1, MAX_LENGTH)
    lightest = min((psi[s] for s in system.starts if s in psi), default=0)
    limit, last = max(prec, int(lightest) + COMPARED * system.denominator), {}
    for length, series in _polynomials(system.starts, reduction, limit, period):
        last[length % period] = series
    return common_value([last[c] for c in range(residue, period, modulus)], modulus, residue)
