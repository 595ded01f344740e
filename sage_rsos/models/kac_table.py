r"""
Kac tables
"""

from __future__ import annotations

from typing import Any

from sage.misc.latex import latex
from sage.misc.table import table
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from sage_rsos.display.options import wants_formula
from sage_rsos.storage import reduction
from sage_rsos.util.limits import check_cost


class KacTable(dict[Any, Any], SageObject):
    r"""
    The dictionary ``{(r, s): conformal weight}`` of a model, printed as a table.

    EXAMPLES::

        sage: from sage_rsos import VirasoroMinimalModel
        sage: T = VirasoroMinimalModel(1).kac_table(); T
        r\s |   1     2    3
        ----+---------------
          1 |   0  1/16  1/2
          2 | 1/2  1/16    0
        sage: sorted(set(T.values()))
        [0, 1/16, 1/2]
    """

    def __init__(self, model: Any) -> None:
        r"""
        Compute the weights.

        TESTS::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: from sage_rsos.models.kac_table import KacTable
            sage: len(KacTable(VirasoroMinimalModel(1)))
            6
        """
        self._model = model
        self._rows = [Integer(r) for r in range(1, model.pair()[0])]
        self._columns = [Integer(s) for s in range(1, model.pair()[1])]
        check_cost(f"the Kac table of {model}", memory=300 * len(self._rows) * len(self._columns))
        super().__init__(((r, s), model.conformal_weight(r, s)) for r in self._rows for s in self._columns)

    def __reduce__(self) -> Any:
        r"""
        Return the stored form.

        TESTS::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: loads(dumps(VirasoroMinimalModel(1).kac_table()))[1, 2]
            1/16
        """
        return reduction("kac_table", {}, self._model)

    def table(self) -> Any:
        r"""
        Return Sage's ``table``, with a row for each `r` and a column for each `s`.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(1).kac_table().table().transpose().options()["header_row"]
            True
        """
        rows = [[r, *(self.get((r, s), "") for s in self._columns)] for r in self._rows]
        return table([["r, s", *self._columns], *rows], header_row=True, header_column=True)

    def __repr__(self) -> str:
        r"""
        Return the table in plain characters, the same under every Sage.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(2).kac_table()
            r\s |    1     2     3     4
            ----+-----------------------
              1 |    0  1/10   3/5   3/2
              2 | 7/16  3/80  3/80  7/16
              3 |  3/2   3/5  1/10     0
        """
        cells = [["r\\s", *map(str, self._columns)]]
        cells += [[str(r), *(str(self.get((r, s), "")) for s in self._columns)] for r in self._rows]
        widths = [max(map(len, column)) for column in zip(*cells)]
        padded = [[cell.rjust(width) for cell, width in zip(row, widths)] for row in cells]
        lines = [f"{row[0]} | {'  '.join(row[1:])}" for row in padded]
        return "\n".join([lines[0], "-" * (widths[0] + 1) + "+" + "-" * (len(lines[0]) - widths[0] - 2), *lines[1:]])

    def _latex_(self) -> str:
        r"""
        Return the table as a ``tabular``, or as an ``array`` where MathJax will read it.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: print(latex(VirasoroMinimalModel(1).kac_table()))
            \begin{tabular}{c|ccc}
            $r \backslash s$ & $1$ & $2$ & $3$\rule[-1.3ex]{0pt}{4ex} \\ \hline
            $1$ & $0$ & $\frac{1}{16}$ & $\frac{1}{2}$\rule[-1.3ex]{0pt}{4ex} \\
            $2$ & $\frac{1}{2}$ & $\frac{1}{16}$ & $0$\rule[-1.3ex]{0pt}{4ex} \\
            \end{tabular}
        """
        cells = [[r"r \backslash s", *self._columns]]
        cells += [[r, *(latex(self.get((r, s), "")) for s in self._columns)] for r in self._rows]
        # The strut keeps the fractions of two rows apart.
        kind, cell, strut = ("array", "{}", "") if wants_formula() else ("tabular", "${}$", r"\rule[-1.3ex]{0pt}{4ex}")
        head, *rows = (" & ".join(map(cell.format, row)) + strut + r" \\" for row in cells)
        return "\n".join(
            [rf"\begin{{{kind}}}{{c|{'c' * len(self._columns)}}}", head + r" \hline", *rows, rf"\end{{{kind}}}"]
        )

    def _repr_html_(self) -> str:
        r"""
        Return the table for a notebook; it needs no MathJax.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: VirasoroMinimalModel(1).kac_table()._repr_html_().count("<td>1/16</td>")
            2
        """
        head = "".join(f"<th>{s}</th>" for s in (r"r \ s", *self._columns))
        rows = (
            f"<th>{r}</th>" + "".join(f"<td>{self.get((r, s), '')}</td>" for s in self._columns) for r in self._rows
        )
        return "<table>" + "".join(f"<tr>{row}</tr>" for row in (head, *rows)) + "</table>"

    @classmethod
    def fromkeys(cls, keys: Any, value: Any = None) -> Any:
        r"""
        Return a plain dictionary, as it has no model.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: SuperMinimalModel(1).kac_table().fromkeys([(1, 1)])
            {(1, 1): None}
        """
        return dict.fromkeys(keys, value)
