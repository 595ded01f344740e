"""Open every kind of display in JupyterLab, and every page of the manual, in a headless browser with no network.

Usage: ``python tools/check_browser.py SAGE_PYTHON...`` for the notebooks, and with no argument for the manual.
"""

import os
import shutil
import socket
import subprocess
import sys
import uuid
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from lab import ROOT, command, environment
from nbclient import NotebookClient
from selenium import webdriver
from selenium.webdriver.support.wait import WebDriverWait

FLAGS = ["--headless=new", "--disable-dev-shm-usage", "--window-size=1300,12000", "--disable-gpu", "--disable-quic"]
FLAGS += ["--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"]
SETUP = """from sage.all import *
from sage_rsos import *
p, m = RSOSPath("UUHDHUDDUD"), SuperMinimalModel(1)
C = RSOSPaths(2, content={1: 1, 2: 1}).crystal()
z = ForresterBaxterPath([1, 2, 3, 4, 3, 2, 3], 2, 5)"""
PICTURES = ["p", "p.to_particle_configuration()", "p.to_operator_string()", "Interpenetration(1, 2)", "C"]
PICTURES += ["z", "z.flatten()", "z.to_bressoud_path()", "WeightedPaths([-1, 2], 6).an_element()"]
FORMULAS = ["m", "m.kac_table()", "m.q_expansion(1, 3, 4)", "m.fermionic_sum()", "m.fermionic_sum('schilling', 6)"]
FORMULAS += ["product_form(m.character(prec=60))", "VirasoroMinimalModel(3, 8).fermionic_sum()", "C[1]", "p.parent()"]
FORMULAS += ["FermionicSum.nahm(2) - 2 * FermionicSum.nahm(1)", "RSOSPath([2, 4, 4]).to_particle_configuration()"]
FORMULAS += ["SuperMinimalModel(4).fermionic_sum()", "product_form(VirasoroMinimalModel(3, 7).character(1, 2, 100))"]
SLIDER = "Interpenetration(1, 2).slider()"
#: MathJax shows a failure as an error node, and an unknown command as red text.
ERRORS = """return [...document.querySelectorAll('mjx-merror, mjx-mtext[style*="red"]')]
    .map(x => x.getAttribute('data-mjx-error') || x.closest('mjx-container').textContent)"""
RAW = r"""return [...document.querySelectorAll(arguments[0])]
    .filter(x => /\\[a-z(\[]/.test(x.innerText) && !x.querySelector('mjx-container')).map(x => x.innerText)"""
TOO_WIDE = """return [...document.querySelectorAll('article div.math')]
    .filter(x => x.scrollWidth > x.clientWidth + 2).map(x => x.closest('section').id)"""


def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or shutil.which("google-chrome") or ""
    for flag in FLAGS:
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # Chromium's sandbox does not start as root
        options.add_argument("--no-sandbox")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
    return webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver")))


def sources(kernel):
    """Return the cells, each with whether it must give a picture."""
    found = [(x, True) for x in PICTURES] + [(x, False) for x in [*FORMULAS, SLIDER]]
    if kernel == "sagemath":
        shown = [f"show({x})" for x in [*PICTURES, *FORMULAS, "[p, z]"]]
        found += [(x, False) for x in [*shown, "table([[p, z]])", "%display latex", *PICTURES, *FORMULAS]]
    return [(SETUP, False), *found]


def count(driver, selector):
    return driver.execute_script("return document.querySelectorAll(arguments[0]).length", selector)


def check_notebook(driver, url, cells):
    driver.get(url)
    wanted = sum(bool(cell.outputs) for cell in cells)
    WebDriverWait(driver, 120).until(lambda d: count(d, ".jp-OutputArea:has(.jp-OutputArea-output)") >= wanted)
    WebDriverWait(driver, 120).until(lambda d: count(d, "mjx-container"))
    WebDriverWait(driver, 60).until(lambda d: not d.execute_script(RAW, ".jp-RenderedLatex, .jp-RenderedHTML"))
    # The last cell is wrong on purpose, so that a check which sees nothing cannot pass.
    errors = WebDriverWait(driver, 60).until(lambda d: d.execute_script(ERRORS))
    assert len(errors) == 1 and "canary" in errors[0], errors
    for cell, area in zip(cells, driver.find_elements("css selector", ".jp-CodeCell")):
        assert not cell.metadata.picture or area.find_elements("css selector", ".jp-RenderedImage img"), cell.source
    check_slider(driver, 3)
    print(f"{wanted} outputs, {count(driver, 'mjx-container')} formulas, no MathJax error")


def frames(driver):
    """Return, for each picture of the slider, whether it shows."""
    return [frame.is_displayed() for frame in driver.find_elements("css selector", "img[alt^='step ']")]


def check_slider(driver, size):
    WebDriverWait(driver, 60).until(lambda d: frames(d) == [i == 0 for i in range(size)], "the slider did not start")
    driver.find_element("css selector", "input[aria-label=step]").click()  # in its middle
    assert frames(driver) == [i == size // 2 for i in range(size)], frames(driver)


def trust(file):
    subprocess.run([sys.executable, "-m", "jupyter", "trust", file], check=True, capture_output=True)


def check_tour(driver, folder, address):
    """With no cell run, the tour shows every step of its slider; once it is trusted, the slider works."""
    for name in "untrusted.ipynb", "trusted.ipynb":
        shutil.copy(ROOT / "doc" / "tour.ipynb", folder / name)
    driver.get(address("untrusted.ipynb"))
    WebDriverWait(driver, 120).until(lambda d: frames(d) == [True] * 5, "the steps of the slider do not show")
    trust(folder / "trusted.ipynb")
    driver.get(address("trusted.ipynb"))
    check_slider(driver, 5)


def notebooks(driver, python, folder):
    env = environment(folder, python)
    env.update(
        {f"JUPYTER{name}_DIR": str(folder / name) for name in ("_DATA", "_CONFIG", "_RUNTIME", "LAB_WORKSPACES")}
    )
    settings = folder / "_CONFIG/lab/user-settings/@jupyterlab/notebook-extension"
    settings.mkdir(parents=True)
    (settings / "tracker.jupyterlab-settings").write_text('{"windowingMode": "none"}')
    os.environ.update(env)
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port, token = free.getsockname()[1], uuid.uuid4().hex

    def address(name):
        return f"http://127.0.0.1:{port}/doc/tree/{name}?token={token}"

    options = command("--no-browser", f"--port={port}", f"--IdentityProvider.token={token}")
    with subprocess.Popen(options, cwd=folder, stderr=subprocess.DEVNULL) as server:
        try:
            for kernel in "sagemath", "plain":
                canary = r"import IPython; IPython.display.Math(r'\begin{canary} x \end{canary}')"
                pairs = [*sources(kernel), (canary, False)]
                cells = [nbformat.v4.new_code_cell(x, metadata=dict(picture=picture)) for x, picture in pairs]
                notebook = nbformat.v4.new_notebook(
                    cells=cells, metadata=dict(kernelspec=dict(name=kernel, display_name=kernel))
                )
                NotebookClient(notebook, kernel_name=kernel, timeout=300, startup_timeout=300).execute()
                for data in (out.get("data", {}) for cell in notebook.cells for out in cell.outputs):
                    # Sage 9.5 writes HTML for an older MathJax, which would hide the formula from this check.
                    if "text/latex" in data and 'type="math/tex' in data.get("text/html", ""):
                        del data["text/html"]
                nbformat.write(notebook, folder / f"{kernel}.ipynb")
                trust(folder / f"{kernel}.ipynb")
                check_notebook(driver, address(f"{kernel}.ipynb"), notebook.cells)
            check_tour(driver, folder, address)
        finally:
            driver.get("about:blank")
            server.terminate()


def manual(driver):
    pages, formulas = sorted((ROOT / "doc/_build/html").rglob("*.html")), 0
    for page in (page for page in pages if "_static" not in page.parts):
        driver.get(page.as_uri())
        WebDriverWait(driver, 30).until(lambda d: not d.execute_script(RAW, ".math"), f"{page.name} has raw TeX")
        assert not driver.execute_script(ERRORS), (page.name, driver.execute_script(ERRORS))
        assert driver.execute_script("return [...document.images].every(x => x.naturalWidth)"), page.name
        assert not driver.execute_script(TOO_WIDE), (page.name, driver.execute_script(TOO_WIDE))
        formulas += count(driver, "mjx-container")
    assert formulas
    driver.get((ROOT / "doc/_build/html/tour.html").as_uri())
    check_slider(driver, 5)
    print(f"{len(pages)} pages, {formulas} formulas, no MathJax error")


if __name__ == "__main__":
    with browser() as chrome, TemporaryDirectory() as work:
        if sys.argv[1:]:
            notebooks(chrome, sys.argv[1:], Path(work))
        else:
            manual(chrome)
