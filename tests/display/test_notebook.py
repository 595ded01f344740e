"""The stored tour is what a fresh run gives, and ``?`` tells the truth."""

import inspect
import re

import nbformat
import pytest
import tour_notebook
from sage.misc.sageinspect import sage_getargspec, sage_getfile

import sage_rsos


def shown(cell):
    """Pictures differ by a pixel between versions of Matplotlib, so only their presence counts."""
    found = [out.get("text") or out["data"] for out in cell.get("outputs", [])]
    text = "".join(x if isinstance(x, str) else x["text/plain"] for x in found)
    return cell.source, text.split(), ["image/png" in x for x in found if not isinstance(x, str)]


def test_the_tour_keeps_fresh_outputs():
    stored = nbformat.read(tour_notebook.ROOT / "doc" / "tour.ipynb", as_version=4)
    assert list(map(shown, stored.cells)) == list(map(shown, tour_notebook.executed().cells)), "run `make tour`"
    assert sum(any(shown(cell)[2]) for cell in stored.cells) >= 8


def test_each_next_line_of_the_tour_links_to_a_page():
    paragraphs = [source for kind, source in tour_notebook.cells() if kind == "markdown" and source.startswith("Next")]
    assert len(paragraphs) >= 6
    for paragraph in paragraphs:
        links = re.findall(r"\]\((.*?)\)", paragraph)
        assert links and all((tour_notebook.ROOT / "doc" / link).exists() for link in links), paragraph


@pytest.mark.parametrize("name", sage_rsos.__all__)
def test_signatures(name):
    public = getattr(sage_rsos, name)
    for function in [
        public,
        *(inspect.getattr_static(public, key, None) for key in dir(public) if inspect.isclass(public)),
    ]:
        if inspect.isfunction(function) and str(function.__module__).startswith("sage_rsos"):
            source = inspect.unwrap(function)
            assert sage_getargspec(function)[:6] == inspect.getfullargspec(source)[:6]
            assert sage_getfile(function) == inspect.getfile(source) or "<string>" in inspect.getfile(source)
    if hasattr(public, "cardinality"):
        assert sage_getargspec(public).args[0] == next(iter(inspect.signature(public).parameters)) != "parent"
