r"""
Global options for display
"""

from __future__ import annotations

import sys
from numbers import Integral
from typing import Any

from sage.structure.global_options import GlobalOptions


def _switch(default: bool, description: str) -> dict[str, Any]:
    r"""
    Return the description of an option that is true or false.

    EXAMPLES::

        sage: from sage_rsos.display.options import _switch
        sage: _switch(True, "a mark")["default"]
        True
    """
    return dict(default=default, description=description, checker=lambda value: isinstance(value, bool))


class DisplayOptions(GlobalOptions):
    r"""
    The display options of paths, configurations and strings, as ``RSOSPaths.options``.

    @OPTIONS@

    EXAMPLES::

        sage: from sage_rsos import RSOSPath, RSOSPaths
        sage: RSOSPaths.options.display = "steps"
        sage: RSOSPath([1, 3, 3, 1])
        1: UHD
        sage: RSOSPaths.options._reset()
    """

    NAME = "RSOSPaths"
    module = "sage_rsos"
    display = dict(
        default="list",
        description="how an element prints",
        values=dict(
            list="on one line", steps="a path as its start and its steps", diagram="as a picture in characters"
        ),
    )
    latex = dict(
        default="auto",
        description="what ``latex`` gives for a path or a configuration",
        values=dict(
            auto="a formula in a notebook, and a TikZ picture elsewhere",
            tikz="a TikZ picture",
            formula="a formula, which MathJax can show",
        ),
    )
    notebook = dict(
        default="picture",
        description="how an element shows in Jupyter",
        values=dict(picture="as a plot", text="as it prints"),
    )
    wrap = dict(
        default=50,
        description="the most edges in one row of a picture, or 0 for no limit",
        checker=lambda value: isinstance(value, Integral) and int(value) >= 0,
    )
    mark_weights = _switch(True, "whether pictures mark the vertices that have weight")
    mark_particles = _switch(False, "whether pictures mark the charges and the baselines")
    mark_operators = _switch(False, "whether pictures put the operators under their vertices")
    mark_ceiling = _switch(False, "whether pictures draw the ceiling of the strip")


def wants_formula() -> bool:
    r"""
    Return whether ``latex`` must keep to what MathJax can show, which excludes TikZ and ``tabular``.

    EXAMPLES::

        sage: from sage_rsos.display.options import wants_formula
        sage: wants_formula()
        False
    """
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    return DisplayOptions("latex") == "formula" or (DisplayOptions("latex") == "auto" and hasattr(shell, "kernel"))
