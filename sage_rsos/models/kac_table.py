r"""
Kac tables
"""

from __future__ import annotations

from typing import Any

from sage.misc.table import table
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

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
        Return the table as LaTeX.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: "tabular" in latex(VirasoroMinimalModel(1).kac_table())
            True
        """
        return self.table()._latex_()

    def _repr_html_(self) -> str:
        r"""
        Return the table for a notebook.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: "<table" in VirasoroMinimalModel(1).kac_table()._repr_html_()
            True
        """
        return str(self.table()._html_())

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
