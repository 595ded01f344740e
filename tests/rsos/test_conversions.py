import pytest
from sage.all import Poset

from sage_rsos import (
    OperatorString,
    OperatorStrings,
    OperatorWords,
    ParticleConfiguration,
    ParticleConfigurations,
    RSOSPath,
    RSOSPaths,
)


@pytest.mark.parametrize(
    "make, x",
    [
        (RSOSPath, RSOSPaths(5, 4, start=2, end=None, fusion=3)[7]),
        (RSOSPath, RSOSPaths(4, 2)[0]),
        (OperatorString, OperatorStrings(2, fusion=3)[1]),
        (OperatorString, OperatorWords(4, (3, 3))("a*_2")),
        (ParticleConfiguration, ParticleConfigurations(4, 7)[5]),
    ],
)
def test_a_constructor_keeps_its_own_element(make, x):
    assert make(x) == x and (make(x).level(), make(x).fusion()) == (x.level(), x.fusion())
    assert make(x, k=9) == x and make(x, k=9).level() == 9


def test_a_set_converts_its_sisters():
    sets = [RSOSPaths(3, 8), ParticleConfigurations(3, 8), OperatorStrings(3, length=8)]
    for p in sets[0]:
        forms = [p, p.to_particle_configuration(), p.to_operator_string()]
        wrapped = RSOSPaths(3, content=p.content()).crystal()(forms[1])
        for S, own in zip(sets, forms):
            assert all(S(x) == own and S(x).parent() is S for x in [*forms, wrapped])
            assert [x in S for x in forms] == [x is own for x in forms]
        assert RSOSPath(forms[1]) == p == RSOSPath(wrapped) and OperatorString(p) == forms[2]
        assert ParticleConfiguration(p) == forms[1]
    with pytest.raises(ValueError, match="length must be 6"):
        RSOSPaths(3, 6)(ParticleConfiguration({2: [0]}))


def test_a_path_is_a_sequence():
    p = RSOSPath([1, 3, 5, 5])
    assert len(p) == 4 == p.length() + 1 and list(reversed(p)) == [5, 5, 3, 1] and RSOSPath([1])


def test_the_level_can_be_given_after_a_cache():
    def below(x, y):
        return all(a <= b for a, b in zip(x, y))

    Poset((RSOSPaths(2, 4), below))
    for cached in Poset((RSOSPaths(3, 4), below)):
        p = RSOSPath(cached.heights(), k=3)
        assert cached.level_dual(k=3) == p.level_dual() != p.level_dual(2)
        assert cached.schilling_variables(k=3) == p.schilling_variables()
        assert cached.a(3, k=3) == p.a(3) and cached.a_star(3, k=3) == p.a_star(3)
        assert cached.tikz(ceiling=True, k=3) == p.tikz(ceiling=True)
