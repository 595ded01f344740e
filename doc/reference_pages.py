"""The directives of the reference, which ``tools/catalogue.py`` drives.

``api`` documents a public class or function; a class opens with the table of its methods by task, and then has those
that are its own. ``shared`` documents, once, the methods that the classes named in it have in common with others.
"""

import inspect
import re

import catalogue
from docutils import nodes
from docutils.statemachine import StringList
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective
from sphinx.util.nodes import make_refnode, nested_parse_with_titles

import sage_rsos

logger = logging.getLogger(__name__)


def module_of(value):
    return "sage_rsos" if value.__name__ in sage_rsos.__all__ else value.__module__


def full_name(value):
    return f"{module_of(value)}.{value.__name__}"


def home_name(cls, name):
    return f"{full_name(catalogue.home(cls, name))}.{name}"


def table(cls):
    """Return the lines of the table of a class's methods."""
    rows = []
    for task, names in catalogue.by_task(cls).items():
        if task is None:
            logger.warning("%s: give %s a task in tools/catalogue.py, or list them as plumbing", cls.__name__, names)
        links = ", ".join(f":meth:`{name} <{home_name(cls, name)}>`" for name in names)
        rows += [f"   * - {task}", f"     - {links}"]
    return [".. list-table::", "   :class: tasks", "", *rows, ""] if rows else []


def method_lines(cls, name):
    is_property = isinstance(inspect.getattr_static(cls, name), property)
    return [f".. auto{'property' if is_property else 'method'}:: {module_of(cls)}::{cls.__name__}.{name}", ""]


class Generated(SphinxDirective):
    def parsed(self, lines):
        self.env.note_dependency(catalogue.__file__)
        self.env.note_dependency(sage_rsos.__file__)
        section = nodes.section()
        section.document = self.state.document
        nested_parse_with_titles(self.state, StringList(lines, self.get_source_info()[0]), section)
        return section.children


class Api(Generated):
    """The argument is a name, with a signature if the true one would mislead."""

    required_arguments = 1
    final_argument_whitespace = True

    def run(self):
        value = catalogue.public()[self.arguments[0].partition("(")[0]]
        kind = "function" if not inspect.isclass(value) else "exception" if issubclass(value, Exception) else "class"
        lines = [f".. currentmodule:: {module_of(value)}", "", f".. auto{kind}:: {self.arguments[0]}", ""]
        for names in catalogue.by_task(value).values() if kind == "class" else ():
            for name in names:
                base = catalogue.methods(value)[name]
                if catalogue.home(value, name) is value and not catalogue.is_shared(base, name):
                    lines += ["   " + line for line in method_lines(value, name)]
        return self.parsed(lines)


class Shared(Generated):
    """The argument is the names of classes, and the option ``tasks`` chooses some of the rows of their tables."""

    required_arguments = 1
    final_argument_whitespace = True
    option_spec = {"tasks": lambda text: [task.strip() for task in text.split(",")]}  # noqa: RUF012

    def run(self):
        lines = [".. currentmodule:: sage_rsos", ""]
        listed = [catalogue.public()[name] for name in self.arguments[0].split()]
        for task in self.options.get("tasks", catalogue.TASKS):
            found = {
                (name, catalogue.methods(cls)[name]): catalogue.home(cls, name)
                for cls in listed
                for name in catalogue.by_task(cls).get(task, ())
            }
            shared = [(name, base, cls) for (name, base), cls in found.items() if catalogue.is_shared(base, name)]
            if shared:
                lines += [task, "-" * len(task), ""]
            for name, base, cls in shared:
                users = ", ".join(f":class:`~{full_name(user)}`" for user in catalogue.users(base, name))
                lines += [*method_lines(cls, name), "   .. rst-class:: users", "", f"   A method of {users}.", ""]
        found = self.parsed(lines)
        # A shared method bears no class's name.
        for node in found:
            for prefix in list(node.findall(lambda x: x.tagname == "desc_addname")):
                prefix.parent.remove(prefix)
        return found


def edit_docstring(app, what, name, value, options, lines):
    """Put a class's table after its first paragraph, and leave out tests, the examples' heading and their imports."""
    text = re.sub(r"^TESTS::?\n(?:\n| .*\n)*", "", "\n".join(lines) + "\n", flags=re.MULTILINE)
    text = re.sub(r"^EXAMPLES::$", "::", text, flags=re.MULTILINE)
    lines[:] = re.sub(r"^ +sage: from sage_rsos import .*\n(?= +sage:)", "", text, flags=re.MULTILINE).split("\n")
    if what == "class" and value in catalogue.classes():
        end = lines.index("") + 1
        lines[end:end] = table(value)


def find_method(app, env, node, content):
    """Send a link to ``Class.method`` to the one place where that method is documented."""
    if node.get("refdomain") != "py" or node["reftype"] != "meth":
        return None
    *owners, name = node["reftarget"].split(".")
    cls = catalogue.public().get(owners[-1] if owners else node.get("py:class"))
    if not inspect.isclass(cls) or name not in catalogue.methods(cls):
        return None
    entry = env.get_domain("py").objects.get(home_name(cls, name))
    return entry and make_refnode(app.builder, node["refdoc"], entry.docname, entry.node_id, content)


def check_complete(app, env):
    documented = env.get_domain("py").objects
    wanted = {full_name(value) for value in catalogue.public().values()}
    wanted |= {home_name(cls, name) for cls in catalogue.classes() for name in catalogue.methods(cls)}
    if missing := sorted(wanted - set(documented)):
        logger.warning("no page of the reference has %s", ", ".join(missing))


def setup(app):
    app.add_directive("api", Api)
    app.add_directive("shared", Shared)
    app.connect("autodoc-process-docstring", edit_docstring, priority=600)
    app.connect("missing-reference", find_method)
    app.connect("env-check-consistency", check_complete)
