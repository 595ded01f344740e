"""Sphinx configuration. The directives ``picture`` and ``slider`` show the Sage expression that they hold."""

import hashlib
import re
import sys
from functools import partial
from pathlib import Path

import sage.all
from docutils import nodes
from sage.misc.cachefunc import CachedFunction
from sage.repl.preparse import preparse
from sphinx.util.docutils import SphinxDirective

import sage_rsos

sys.path[:0] = [str(Path(__file__).parent), str(Path(__file__).parent.parent / "tools")]
import catalogue  # noqa: E402
import figures  # noqa: E402

project = "sage_rsos"
release = sage_rsos.__version__
html_show_copyright = False
html_theme = "furo"
html_title = "sage_rsos"
html_static_path = ["static"]
html_css_files = ["manual.css"]
extensions = ["sphinx.ext.autodoc", "sphinx-mathjax-offline", "reference_pages"]
exclude_patterns = ["_build"]
default_role = "math"
highlight_language = "sage-session"
autodoc_typehints = "none"
toc_object_entries_show_parents = "hide"
add_module_names = False
mathjax3_config = {"tex": {"macros": {"ZZ": r"\mathbf{Z}", "QQ": r"\mathbf{Q}"}}}


def evaluated(source):
    public = {name: getattr(sage_rsos, name) for name in sage_rsos.__all__}
    drawings = dict(two_walks=figures.two_walks, peeling=figures.peeling)
    return eval(preparse(source), {**vars(sage.all), **public, **drawings})


class Picture(SphinxDirective):
    has_content = True
    required_arguments = 1
    final_argument_whitespace = True

    def run(self):
        source, caption = " ".join(self.content), " ".join(self.arguments[0].split())
        if self.name == "slider":
            shown = nodes.raw("", evaluated(source)._repr_html_(), format="html")
        else:
            name = f"{hashlib.sha256(source.encode()).hexdigest()[:16]}.svg"
            file = Path(self.env.srcdir) / "_build" / "pictures" / name
            file.parent.mkdir(parents=True, exist_ok=True)
            evaluated(source).save(str(file))
            shown = nodes.image(uri=f"/_build/pictures/{name}", alt=caption)
        return [nodes.figure("", shown, nodes.caption(text=caption))]


def drop_place(app, what, name, obj, options, lines):
    """The first line of a wrapped function's docstring tells Sage its file."""
    if lines and lines[0].startswith("File: "):
        del lines[0]


def unwrapped_attribute(owner, name, *default):
    """Autodoc takes a cached method for data, and would describe the wrapper of ``__call__``."""
    value = getattr(owner, name, *default)
    return catalogue.function_of(owner, name) if isinstance(value, (CachedFunction, partial)) else value


def tidy_formulas(app, doctree):
    """Space the two dots of a range, and keep a formula on one line with the punctuation after it."""
    for node in [*doctree.findall(nodes.math), *doctree.findall(nodes.math_block)]:
        node[:] = [nodes.Text(re.sub(r"(?<!\.)\.\.(?!\.)", r"\\mathinner{\\ldotp\\ldotp}", node.astext()))]
    for node in list(doctree.findall(nodes.math)):
        parent, index = node.parent, node.parent.index(node)
        following = parent[index + 1] if index + 1 < len(parent) else None
        if isinstance(following, nodes.Text) and (marks := re.match(r"[,.;:)]+", following)):
            together = nodes.inline("", "", node.deepcopy(), nodes.Text(marks[0]), classes=["together"])
            parent[index : index + 2] = [together, nodes.Text(following[marks.end() :])]


def tie_units(app, doctree):
    """Keep a unit on one line with its number, and the end of a proof with its last word."""
    for node in list(doctree.findall(nodes.Text)):
        if isinstance(node.parent, nodes.paragraph):
            tied = re.sub(r"(?<=\d) (?=(?:ms|s|MB|GiB)\b)| (?=∎)", "\N{NO-BREAK SPACE}", node)
            if tied != node:
                node.parent.replace(node, nodes.Text(tied))


def setup(app):
    from pygments.lexer import RegexLexer, bygroups, using
    from pygments.lexers import PythonLexer
    from pygments.token import Generic

    class SageSession(RegexLexer):
        tokens = {  # noqa: RUF012
            "root": [
                (r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
                (r".*\n", Generic.Output),
            ]
        }

    app.add_autodoc_attrgetter(type, unwrapped_attribute)
    app.add_lexer("sage-session", SageSession)
    app.add_directive("picture", Picture)
    app.add_directive("slider", Picture)
    app.connect("autodoc-process-docstring", drop_place)
    app.connect("doctree-read", tidy_formulas)
    app.connect("doctree-read", tie_units)
