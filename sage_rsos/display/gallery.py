r"""
Several paths at once: side by side, or one at a time under a slider
"""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from sage.structure.sage_object import SageObject

from sage_rsos.display import picture, plot, text
from sage_rsos.display.diagram import Diagram
from sage_rsos.display.drawable import Drawable
from sage_rsos.util.arguments import integer

#: The most paths in a gallery.
MAX_SHOWN = 100
#: Scripts for the slider, which shows one picture, and for a picture, which brings out the slider.
_SHOW = "this.parentNode.querySelectorAll('img').forEach((x, i) => x.style.display = i == this.value ? '' : 'none')"
_START = "const s = this.parentNode.querySelector('input'); s.style.display = 'block'; s.oninput()"


class Slider:
    r"""
    Pictures of which a slider shows one, in a notebook or on a web page; it needs no running kernel.

    Where scripts do not run, as in a notebook that is not trusted, all the pictures show and the slider does not.

    EXAMPLES::

        sage: from sage_rsos import Interpenetration
        sage: Interpenetration(1, 2).slider()
        A slider over 3 pictures, for a notebook
    """

    def __init__(self, pictures: Sequence[picture.Picture]) -> None:
        r"""
        Keep the pictures.

        TESTS::

            sage: from sage_rsos.display.gallery import Slider
            sage: Slider([])
            A slider over 0 pictures, for a notebook
        """
        self._pictures = pictures

    def __repr__(self) -> str:
        r"""
        Return the number of pictures in words.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, 4).slider()
            A slider over 2 pictures, for a notebook
        """
        return f"A slider over {len(self._pictures)} pictures, for a notebook"

    def _repr_html_(self) -> str:
        r"""
        Return the slider and the pictures as HTML.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1, 4).slider()._repr_html_().count("<img")
            2
        """
        sources = (f"data:image/png;base64,{b64encode(plot.png(frame)).decode()}" for frame in self._pictures)
        images = "".join(f'<img alt="step {i}" onload="{_START}" src="{source}">' for i, source in enumerate(sources))
        steps = f'min="0" max="{len(self._pictures) - 1}" value="0"'
        slider = f'<input type="range" aria-label="step" {steps} style="display:none" oninput="{_SHOW}">'
        return f"<div>{slider}{images}</div>"


class Gallery(Drawable, SageObject):
    r"""
    A few paths, configurations or strings, each drawn over its weight.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.display.gallery import Gallery
        sage: Gallery(RSOSPaths(1, 4)).pp()
        weight 0
        1 | /\/\
        weight 2
        3 |  __
        1 | /  \
    """

    def __init__(self, elements: Any) -> None:
        r"""
        Keep the elements, which can be read more than once.

        TESTS::

            sage: from sage_rsos import RSOSPaths
            sage: from sage_rsos.display.gallery import Gallery
            sage: len(Gallery(RSOSPaths(1, 4))._diagrams({}))
            2
        """
        self._elements = elements

    def _marks(self, settings: dict[str, Any]) -> list[str]:
        r"""
        Return the marks that ``settings`` asks for, and take them out of it.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: from sage_rsos.display.gallery import Gallery
            sage: Gallery(RSOSPaths(1, 4))._marks({"particles": True})
            ['weights', 'particles']
        """
        first = next(iter(self._elements))
        self._all_marks = tuple(first.marks())
        return [mark for mark, default in first.marks().items() if settings.pop(mark, default)]

    def _diagrams(self, settings: dict[str, Any]) -> list[Diagram]:
        r"""
        Return the diagrams, with the marks that ``settings`` asks for.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: from sage_rsos.display.gallery import Gallery
            sage: Gallery(RSOSPaths(1, 2))._diagrams({})[0].heights
            (1, 3, 1)
        """
        marks, found, total = self._marks(settings), [], 0
        for x in self._elements:
            found.append(x.diagram(marks))
            total = integer(
                total + len(found[-1].heights), "the total length of the paths to draw", 0, picture.MAX_DRAWN_LENGTH
            )
        return found

    def _text(self, unicode: bool) -> str:
        r"""
        Return the paths in characters, one below the other.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: from sage_rsos.display.gallery import Gallery
            sage: unicode_art(Gallery(RSOSPaths(1, 2)))  # indirect doctest
            weight 0
            1 │ ╱╲
        """
        pairs = ((x.weight(), x.diagram()) for x in self._elements)
        return "\n".join(f"weight {weight}\n{text.draw(d.heights, d.step, unicode)}" for weight, d in pairs)

    def _picture(self, settings: dict[str, Any]) -> picture.Picture:
        r"""
        Return the paths side by side.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: from sage_rsos.display.gallery import Gallery
            sage: len(Gallery(RSOSPaths(1, 4))._picture({}).labels)
            2
        """
        return picture.of_sequence(self._diagrams(settings), [f"w = {x.weight()}" for x in self._elements])

    def slider(self, **marks: Any) -> Slider:
        r"""
        Return the pictures under a slider, for a notebook.

        INPUT:

        - ``marks`` -- the keywords that choose the marks, as for :meth:`plot`

        EXAMPLES::

            sage: from sage_rsos import Interpenetration
            sage: Interpenetration(3/2, 3).slider(operators=True)
            A slider over 7 pictures, for a notebook
        """
        diagrams = self._diagrams(marks)
        self._check_options(marks, [])
        integer(len(diagrams), "the number of pictures under a slider", 1, MAX_SHOWN)
        floor = min(min(diagram.floor, *diagram.heights) for diagram in diagrams)
        frames = [picture.of_path(replace(diagram, floor=floor), None) for diagram in diagrams]
        # All the frames get one size, so that the path does not jump.
        left, right, low, high = zip(*(frame.box() for frame in frames))
        for frame, x in zip(frames, self._elements):
            frame.labels += [("tick", (min(left), min(low) + 0.5), r"\ "), ("tick", (max(right), max(high)), r"\ ")]
            frame.notation = (f"weight {x.weight()}", "")
        return Slider(frames)
