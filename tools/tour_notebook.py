"""Make ``doc/tour.ipynb`` from ``doc/tour.rst``, and run it so that it keeps its outputs."""

import os
import re
import sys
import textwrap
from tempfile import TemporaryDirectory

import nbformat
from lab import ROOT, environment
from nbclient import NotebookClient


def markdown(text):
    # The links go to the sources of the pages, which a checkout has before the manual is built.
    text = re.sub(r":doc:`([^`<]*?)\s*<([^`]*)>`", r"[\1](\2.rst)", text)
    text = re.sub(r"``(.+?)``|`(.+?)`", lambda m: f"`{m[1]}`" if m[1] else f"${m[2]}$", text, flags=re.DOTALL)
    text = re.sub(r"^(.*)\n(=+|-+)$", lambda m: ("# " if m[2][0] == "=" else "## ") + m[1], text)
    return re.sub(r"::$", ":", text)


def cells():
    """Yield (kind, source): a cell for each paragraph, picture, and example that prints something."""
    text = (ROOT / "doc" / "tour.rst").read_text()
    for block in re.split(r"\n\n(?!   \S)", text.strip()):
        if block.startswith((".. picture::", ".. slider::")):
            caption, source = block.split("::", 1)[1].split("\n\n")
            yield "code", f"# {' '.join(caption.split())}\n{' '.join(source.split())}"
        elif block.startswith("    sage: "):
            for group in re.findall(r"(?:^(?:sage|\.\.\.\.): .*\n?)+", textwrap.dedent(block), re.MULTILINE):
                yield "code", "\n".join(line[6:] for line in group.splitlines())
        elif ":download:" in block:
            yield "markdown", "The links open the manual's sources. `make doc` builds its pages, with their pictures."
        elif not block.startswith((".. ", "::")):
            yield "markdown", markdown(block)


def executed():
    """Return the notebook after a run on this Sage."""
    make = dict(code=nbformat.v4.new_code_cell, markdown=nbformat.v4.new_markdown_cell)
    notebook = nbformat.v4.new_notebook(
        cells=[make[kind](source, id=f"c{i}") for i, (kind, source) in enumerate(cells())]
    )
    before = dict(os.environ)
    with TemporaryDirectory() as folder:
        os.environ.update(environment(folder, [sys.executable]))
        try:
            NotebookClient(
                notebook, kernel_name="sagemath", timeout=300, startup_timeout=300, record_timing=False
            ).execute()
        finally:
            os.environ.clear()
            os.environ.update(before)
    notebook.metadata = dict(kernelspec=dict(display_name="SageMath", language="sage", name="sagemath"))
    return notebook


if __name__ == "__main__":
    nbformat.write(executed(), ROOT / "doc" / "tour.ipynb")
