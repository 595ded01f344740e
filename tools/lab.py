"""Run JupyterLab on 127.0.0.1, with kernels of any Sage and this checkout on their path.

Usage: ``python tools/lab.py SAGE_PYTHON...``, where the arguments are the command that starts Sage's Python.
JupyterLab has an environment of its own, so nothing is installed into that Sage.
"""

import json
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parent.parent


def environment(folder, python):
    """Write the kernels ``sagemath`` and ``plain`` into a folder, and return an environment that finds them."""
    for name, module, title in ("sagemath", "sage.repl.ipython_kernel", "SageMath"), ("plain", "ipykernel", "Python"):
        spec = dict(argv=[*python, "-m", module, "-f", "{connection_file}"], display_name=title, language="python")
        (Path(folder) / "kernels" / name).mkdir(parents=True)
        text = json.dumps({**spec, "env": {"PYTHONPATH": str(ROOT)}})
        (Path(folder) / "kernels" / name / "kernel.json").write_text(text)
    return {**os.environ, "JUPYTER_PATH": str(folder)}


def command(*arguments):
    quiet = ["--LabApp.news_url=", "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    return [sys.executable, "-m", "jupyterlab", "--ip=127.0.0.1", "--allow-root", *quiet, *arguments]


if __name__ == "__main__":
    # JupyterLab runs the slider's script only in a notebook that is trusted.
    subprocess.run([sys.executable, "-m", "jupyter", "trust", ROOT / "doc" / "tour.ipynb"], check=False)
    with TemporaryDirectory() as kernels:
        try:
            sys.exit(subprocess.call(command("tour.ipynb"), cwd=ROOT / "doc", env=environment(kernels, sys.argv[1:])))
        except KeyboardInterrupt:
            sys.exit(0)
