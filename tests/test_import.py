import os
import subprocess
import sys
from pathlib import Path

import pytest

import sage_rsos


@pytest.mark.parametrize("module", ["sage_rsos", "sage_rsos.lattice.step_notation"])
def test_first_import_in_plain_python(module):
    code = f"import {module}, sage_rsos; print(sage_rsos.RSOSPaths(3, 2000).unrank(10**300).length())"
    environment = {**os.environ, "PYTHONPATH": str(Path(sage_rsos.__file__).parent.parent)}
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, env=environment)
    assert (run.stdout, run.stderr) == ("2000\n", "")


def test_the_import_error_serves_every_launcher():
    code = "import sys; sys.modules['sage'] = None; import sage_rsos"
    environment = {**os.environ, "PYTHONPATH": str(Path(sage_rsos.__file__).parent.parent)}
    message = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, env=environment).stderr
    assert "needs SageMath" in message and "`sage script.py`" in message and "sage -python" not in message
