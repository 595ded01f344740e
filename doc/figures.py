"""The pictures of walks that go with the proofs in the manual."""

from itertools import accumulate, groupby

from sage.all import Graphics, line, point, text

from sage_rsos.display.picture import PALETTE

GREY = "#909090"
#: Inches for one step.
UNIT = 0.33


def _walk(positions, top, title, virtual=None, left=0):
    """Return a walk on ``0..top`` with its turns circled; ``virtual`` is the pair of its virtual steps."""
    steps, points = len(positions) - 1, [(left + g, x) for g, x in enumerate(positions)]
    reach = 1 if virtual else 0.3
    drawn = text(title, (left + steps / 2, top + 1), color="black", fontsize=12)
    for x in range(top + 1):
        drawn += line([(left - reach, x), (left + steps + reach, x)], color="#d8d8d8", thickness=0.7, zorder=0)
        drawn += text(f"${x}$", (left - reach - 0.4, x), color="#505050", fontsize=10)
    drawn += line(points, color="black", thickness=1.7)
    letters = [y - x for x, y in zip(positions, positions[1:])]
    before, after = virtual or (None, None)
    if virtual:
        for ends in (
            [(left - 1, positions[0] - before), points[0]],
            [points[-1], (left + steps + 1, positions[-1] + after)],
        ):
            drawn += line(ends, color=GREY, thickness=1.7, linestyle="--")
    for g, (place, x, y) in enumerate(zip(points, [before, *letters], [*letters, after])):
        drawn += text(f"${g}$", (left + g, -1.3 if virtual else -0.7), color="#505050", fontsize=10)
        if None not in (x, y):
            drawn += point(place, color="black" if x == y else "white", markeredgecolor="black", size=40, zorder=5)
    return drawn


def _sized(drawn):
    box = drawn.get_minmax_data()
    size = [UNIT * (box[f"{axis}max"] - box[f"{axis}min"]) + 0.4 for axis in "xy"]
    drawn._set_extra_kwds(dict(axes=False, figsize=size))
    drawn.set_aspect_ratio(1)
    return drawn


def two_walks(first, k, second, n, virtual=(None, None)):
    """Return the walks U and V side by side."""
    left = len(first) + (3.5 if virtual[0] else 2)
    return _sized(_walk(first, k, "$U$", virtual[0]) + _walk(second, n, "$V$", virtual[1], left))


def peeling(positions, top, before, after, fusion):
    """Return the rounds of peeling side by side, each after its reversals, with a coloured bar for each particle."""
    drawn, left = Graphics(), 0
    for c in range(1, top + 1):
        strip = range(top - c + 2)
        before = before if positions[0] - before in strip else -before
        after = after if positions[-1] + after in strip else -after
        drawn += _walk(positions, strip[-1], f"round {c}", (before, after), left)
        letters = [before, *(y - x for x, y in zip(positions, positions[1:])), after]
        straight = [x == y for x, y in zip(letters, letters[1:])]
        colour = "#" + PALETTE[(1 + 2 * c // fusion) % len(PALETTE)]
        for is_straight, group in groupby(range(len(positions)), straight.__getitem__):
            turns = [] if is_straight else list(group)
            for pair in zip(turns[::2], turns[1::2]):
                drawn += line([(left + g, positions[g]) for g in pair], color=colour, thickness=5, zorder=3)
        left += len(positions) + 2.6
        kept = [x for x, is_straight in zip(letters, straight) if is_straight]
        positions = list(accumulate(kept, initial=positions[0] - max(before, 0)))
    return _sized(drawn)
