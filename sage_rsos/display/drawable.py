r"""
The display methods that all drawable objects share
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from difflib import get_close_matches
from numbers import Rational, Real
from typing import Any

from sage.misc.latex import latex
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from sage_rsos.display import plot, tikz
from sage_rsos.display.options import DisplayOptions, wants_formula
from sage_rsos.display.picture import Picture
from sage_rsos.util.arguments import show

#: A notebook shows a picture with more points than this as text.
_NOTEBOOK_POINTS = 8000


class Drawable:
    r"""
    Text, TikZ and plots for a class that gives ``_text`` and ``_picture``.

    EXAMPLES::

        sage: from sage_rsos import RSOSPath
        sage: from sage_rsos.display.drawable import Drawable
        sage: isinstance(RSOSPath([1, 3, 1]), Drawable)
        True
    """

    __slots__ = ()
    _text: Any
    _picture: Any
    #: The options that ``_picture`` takes.
    _all_marks: tuple[str, ...] = ()

    def _ascii_art_(self) -> AsciiArt:
        r"""
        Return the picture in ASCII characters.

        EXAMPLES::

            sage: from sage_rsos import ParticleConfiguration
            sage: ascii_art(ParticleConfiguration({1: [1], 2: [0]}))
            3 |  /\/\
            1 | /    \
            {1: [1], 2: [0]}
        """
        return AsciiArt(self._text(False).split("\n"), baseline=0)

    def _unicode_art_(self) -> UnicodeArt:
        r"""
        Return the picture in Unicode characters.

        EXAMPLES::

            sage: from sage_rsos import OperatorString
            sage: unicode_art(OperatorString("a*_3^2 a_1^2"))
            3 │  ╱╲
            1 │ ╱  ╲
            a*₃² a₁²
        """
        return UnicodeArt(self._text(True).split("\n"), baseline=0)

    def pp(self) -> None:
        r"""
        Print the picture in characters.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(3).from_steps("UUHDHUDD").pp()
            5 |   _
            3 |  / \_/\
            1 | /      \
        """
        print(self._text(False))

    def plot(self, **options: Any) -> Any:
        r"""
        Return the picture as a Sage ``Graphics``.

        INPUT:

        - ``options`` -- the keywords below; ``marks()`` lists the marks that an element has, and a crystal has none

          - ``weights`` -- (default: ``True``) a dot on each vertex that has weight; on an RSOS path it
            is a circle if the weight is less than the full `ni/2`
          - ``particles`` -- (default: ``False``, but ``True`` for a configuration and a Bressoud path) each
            particle in the colour of its charge, with that charge and its dotted baseline
          - ``operators`` -- (default: ``False``, but ``True`` for a string) the operators under their vertices
          - ``insertions`` -- (default: ``False``) a crossed circle where a particle of charge 1/2 can go
          - ``bands`` -- (default: ``True``) the dark bands of a Forrester-Baxter path
          - ``ceiling`` -- (default: ``False``) the top of the strip
          - ``wrap`` -- (default: 50) the most edges in one row, or 0 for one row
          - any option of a line (``color``, ``thickness``, ...) or of ``show`` (``figsize``, ``fontsize``, ...)

        ``RSOSPaths.options`` changes the defaults. Vertex `i` of the first row is at `(i, (l_i - 1)/n)` on an
        RSOS path, unless the row is so tall or so long that it is squeezed.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: p = RSOSPaths(3).from_steps("UUHDHUDD")
            sage: type(p.plot(particles=True, operators=True, color="green") + point((2, 2)))
            <class 'sage.plot.graphics.Graphics'>
        """
        drawn = self._picture(options)
        self._check_options(options, plot.option_names())
        return plot.render(drawn, options)

    def _check_options(self, options: Collection[str], known: Sequence[str]) -> None:
        r"""
        Refuse an option that is not ``known``, now and not when the picture is shown.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1]).plot(particle=True)  # indirect doctest
            Traceback (most recent call last):
            ...
            TypeError: unknown option 'particle'; did you mean 'particles'?
        """
        for name in options:
            if name not in known:
                close = get_close_matches(name, {*self._all_marks, *known} - {name}, 1)
                hint = (
                    f"did you mean {close[0]!r}?"
                    if close
                    else f"the marks here are {', '.join(self._all_marks) or 'none'}"
                )
                raise TypeError(f"unknown option {name!r}; {hint}")

    def tikz(self, **marks: Any) -> str:
        r"""
        Return the picture as TikZ, with a named style for each kind of line and label.

        INPUT:

        - ``marks`` -- the keywords of :meth:`plot` that choose the marks, and ``wrap``; also
          ``scale`` (default: 1), where 1 fits the page of an ``article``

        OUTPUT: a string, which needs only the LaTeX package ``tikz``. Inside another TikZ picture, use ``latex``
        of the object, which guards against the nesting.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1]).tikz(particles=True).splitlines()[-1]
            '\\end{tikzpicture}'
        """
        picture = self._picture(marks)
        self._check_options(marks, ["scale"])
        scale = marks.get("scale", 1)
        if not isinstance(scale, (Real, Rational)) or not 0 < float(scale) <= 20:
            raise ValueError(f"the scale must be a positive number, at most 20, not {show(scale)}")
        latex.add_package_to_preamble_if_available("tikz")
        return tikz.render(picture, float(scale))

    def _latex_(self) -> str:
        r"""
        Return the picture as TikZ, or a formula where MathJax will read it.

        EXAMPLES::

            sage: from sage_rsos import Interpenetration
            sage: "tikzpicture" in latex(Interpenetration(1, 2))
            True
        """
        return self._formula() if wants_formula() else tikz.nestable(self.tikz())

    def _formula(self) -> str:
        r"""
        Return a formula that MathJax can show.

        EXAMPLES::

            sage: from sage_rsos import Interpenetration
            sage: print(Interpenetration(1, 2)._formula())
            \text{The 3 steps of a particle of charge 1 through one of charge 2}
        """
        return "\\text{" + repr(self).replace("{", "(").replace("}", ")") + "}"

    def _repr_latex_(self) -> None:
        r"""
        Return nothing, as JupyterLab would show LaTeX in place of the picture.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 1])._repr_latex_()
        """

    def _repr_png_(self) -> bytes | None:
        r"""
        Return the plot for a notebook, or ``None`` if it should show text.

        EXAMPLES::

            sage: from sage_rsos import RSOSPath
            sage: RSOSPath([1, 3, 3, 1])._repr_png_()[1:4]
            b'PNG'
        """
        if DisplayOptions("notebook") == "text":
            return None
        try:
            picture: Picture = self._picture({})
        except ValueError:  # too large to draw
            return None
        if sum(len(line) for _, line in picture.lines) > _NOTEBOOK_POINTS:
            return None
        return plot.png(picture)
