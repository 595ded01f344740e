r"""
Tests for the minimal models that are not unitary

One class serves all the pairs, and ``is_unitary`` tells them apart. The classes here let ``isinstance`` do so too.
"""

from __future__ import annotations

from typing import Any

from sage_rsos.models.minimal import MinimalModel, SuperMinimalModel, VirasoroMinimalModel


class _ByUnitarity(type):
    r"""
    The type of a class whose instances are the models of its last base that are not unitary.

    EXAMPLES::

        sage: from sage_rsos.models.nonunitary import NonUnitaryModel
        sage: type(NonUnitaryModel).__name__
        '_ByUnitarity'
    """

    def __instancecheck__(cls, model: Any) -> bool:
        r"""
        Return whether ``model`` belongs to the class; a user's subclass has only its own instances.

        EXAMPLES::

            sage: from sage_rsos import VirasoroMinimalModel
            sage: from sage_rsos.models.nonunitary import NonUnitaryModel
            sage: isinstance(VirasoroMinimalModel(3, 4), NonUnitaryModel)
            False
        """
        if cls.__module__ != __name__:
            return super().__instancecheck__(model)
        return isinstance(model, cls.__bases__[-1]) and not model.is_unitary()  # type: ignore[attr-defined]

    def __call__(cls, *args: Any, **kwds: Any) -> Any:
        r"""
        Return the model, which is of the general class unless a user's subclass was called.

        EXAMPLES::

            sage: from sage_rsos import SuperMinimalModel
            sage: from sage_rsos.models.nonunitary import NonUnitarySuperModel
            sage: NonUnitarySuperModel(2, 8) == SuperMinimalModel(2, 8)
            True
        """
        return cls.__bases__[-1](*args, **kwds) if cls.__module__ == __name__ else super().__call__(*args, **kwds)


class NonUnitaryModel(MinimalModel, metaclass=_ByUnitarity):
    r"""
    The minimal models that are not unitary.

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel
        sage: from sage_rsos.models.nonunitary import NonUnitaryModel
        sage: isinstance(SuperMinimalModel(2, 8), NonUnitaryModel)
        True
    """


class NonUnitaryVirasoroModel(NonUnitaryModel, VirasoroMinimalModel):
    r"""
    The models `M(p, P)` with `P > p + 1`.

    EXAMPLES::

        sage: from sage_rsos import VirasoroMinimalModel
        sage: from sage_rsos.models.nonunitary import NonUnitaryVirasoroModel
        sage: isinstance(VirasoroMinimalModel(2, 5), NonUnitaryVirasoroModel)
        True
    """


class NonUnitarySuperModel(NonUnitaryModel, SuperMinimalModel):
    r"""
    The models `SM(p, P)` with `P > p + 2`.

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel
        sage: from sage_rsos.models.nonunitary import NonUnitarySuperModel
        sage: isinstance(SuperMinimalModel(3, 5), NonUnitarySuperModel)
        False
    """
