"""Sphinx configuration. The ``picture`` directive draws the Sage expression that it holds."""

import hashlib
from pathlib import Path

import sage.all
from docutils import nodes
from sage.misc.cachefunc import CachedFunction
from sage.repl.preparse import preparse
from sphinx.util.docutils import SphinxDirective

import sage_rsos

project = "sage_rsos"
release = sage_rsos.__version__
html_show_copyright = False
html_theme = "furo"
html_title = "sage_rsos"
extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax"]
exclude_patterns = ["_build"]
default_role = "math"
highlight_language = "sage-session"
autodoc_typehints = "none"
autodoc_member_order = "bysource"
add_module_names = False
mathjax3_config = {"tex": {"macros": {"ZZ": r"\mathbf{Z}", "QQ": r"\mathbf{Q}"}}}


class Picture(SphinxDirective):
    has_content = True
    required_arguments = 1
    final_argument_whitespace = True

    def run(self):
        source = " ".join(self.content)
        names = {**vars(sage.all), **{name: getattr(sage_rsos, name) for name in sage_rsos.__all__}}
        file = Path(self.env.srcdir) / "_build" / "pictures" / f"{hashlib.sha256(source.encode()).hexdigest()[:16]}.svg"
        file.parent.mkdir(parents=True, exist_ok=True)
        eval(preparse(source), names).save(str(file))
        caption = " ".join(self.arguments[0].split())
        image = nodes.image(uri=f"/_build/pictures/{file.name}", alt=caption)
        return [nodes.figure("", image, nodes.caption(text=caption))]


def uncached_attribute(owner, name, *default):
    """Autodoc takes a cached method for data, and prints the path that Sage puts in its docstring."""
    value = getattr(owner, name, *default)
    return value.f if isinstance(value, CachedFunction) else value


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

    app.add_autodoc_attrgetter(type, uncached_attribute)
    app.add_lexer("sage-session", SageSession)
    app.add_directive("picture", Picture)
