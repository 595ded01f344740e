r"""
True signatures, for ``?`` and for the message about a wrong call

Sage reads a signature from the code object. That shifts the defaults of a function with keyword-only arguments,
and for a class it reads ``__call__``, which makes an element and not the set.
"""

from __future__ import annotations

import inspect
from collections.abc import Iterable
from functools import partial, wraps
from types import FunctionType
from typing import Any


def _spec(function: Any) -> inspect.FullArgSpec:
    r"""
    Return the arguments of a function, without the annotations, which say little at a prompt.

    EXAMPLES::

        sage: from sage_rsos.util.introspection import _spec
        sage: _spec(lambda x, *, y=1: x).kwonlyargs
        ['y']
    """
    return inspect.getfullargspec(inspect.unwrap(function))._replace(annotations={})


class _Call:
    r"""
    The ``__call__`` of a parent, which shows the constructor's signature when it is looked up on the class.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage.misc.sageinspect import sage_getargspec
        sage: sage_getargspec(RSOSPaths).args
        ['k', 'length']
    """

    def __init__(self, call: Any, constructor: Any) -> None:
        r"""
        Keep the method, and a copy of it for the class.

        TESTS::

            sage: from sage_rsos.util.introspection import _Call
            sage: _Call(len, lambda cls, k: k).__get__(None, list)([1])
            1
        """
        self._call = call
        self._unbound: Any = partial(call)
        spec = _spec(constructor)
        vars(self._unbound)["_sage_argspec_"] = lambda: spec._replace(args=spec.args[1:])

    def __get__(self, instance: Any, owner: Any) -> Any:
        r"""
        Return the method.

        EXAMPLES::

            sage: from sage_rsos import RSOSPaths
            sage: RSOSPaths(1).__call__([1, 3, 1])
            [1, 3, 1]
        """
        return self._unbound if instance is None else self._call.__get__(instance, owner)


def _signature(constructor: Any) -> inspect.Signature:
    r"""
    Return the arguments of a constructor as a user writes them: without the first, and without annotations.

    EXAMPLES::

        sage: from sage_rsos import BressoudPath
        sage: from sage_rsos.util.introspection import _signature
        sage: _signature(BressoudPath.__classcall_private__)
        <Signature (heights, modulus)>
    """
    bare = [p.replace(annotation=p.empty) for p in inspect.signature(constructor).parameters.values()]
    return inspect.Signature(bare[1:])


def explain_wrong_calls(family: Any) -> None:
    r"""
    Make a wrong call of a class name the class and its arguments, and not its ``__classcall_private__``.

    Sage's metaclass reads that method once, so this must be called from ``__init_subclass__``.

    EXAMPLES::

        sage: from sage_rsos import BressoudPaths
        sage: BressoudPaths(7, 2, 8)  # indirect doctest
        Traceback (most recent call last):
        ...
        TypeError: too many positional arguments for BressoudPaths(modulus, i, *, weight=None, content=None,
        max_length=None); give those after the * by name
    """
    if "__classcall_private__" not in vars(family):
        return
    constructor = family.__classcall_private__

    @wraps(constructor)
    def call(cls: Any, /, *args: Any, **kwds: Any) -> Any:
        try:
            return constructor(cls, *args, **kwds)
        except TypeError:
            signature = _signature(constructor)
            try:
                signature.bind(*args, **kwds)
            except TypeError as error:
                hint = "; give those after the * by name" if "too many" in str(error) and "*," in str(signature) else ""
                raise TypeError(f"{error} for {cls.__name__}{signature}{hint}".replace("=Ellipsis", "=...")) from None
            raise

    family.__classcall_private__ = staticmethod(call)


def describe(classes: Iterable[Any]) -> None:
    r"""
    Give Sage the signatures of these functions and classes and of their methods, and the files of wrapped ones.

    EXAMPLES::

        sage: from sage_rsos import SuperMinimalModel
        sage: from sage.misc.sageinspect import sage_getargspec, sage_getfile
        sage: sage_getargspec(SuperMinimalModel(1).character).defaults  # indirect doctest
        (1, 1, 20, None)
        sage: sage_getfile(SuperMinimalModel(1).character).endswith("coset.py")
        True
    """
    names = list(classes)
    public: list[Any] = [cls for cls in names if inspect.isclass(cls)]
    bases = {base for cls in public for base in cls.__mro__ if base.__module__.startswith("sage_rsos.")}
    for function in [*names, *(value for base in bases for value in vars(base).values())]:
        if isinstance(function, FunctionType):
            vars(function)["_sage_argspec_"] = partial(_spec, function)
            code = inspect.unwrap(function).__code__
            if code is not function.__code__:
                place = f"File: {code.co_filename} (starting at line {code.co_firstlineno})"
                function.__doc__ = f"{place}\n{function.__doc__}"
    for cls in public:
        constructor = cls.__classcall_private__ if "__classcall_private__" in vars(cls) else cls.__init__
        if isinstance(constructor, FunctionType):
            cls.__signature__ = _signature(constructor)
            if isinstance(call := inspect.getattr_static(cls, "__call__", None), FunctionType):
                cls.__call__ = _Call(call, constructor)
