import os
import subprocess
import sys
from pathlib import Path

import pytest

import sage_rsos


@pytest.mark.parametrize("module", ["sage_rsos", "sage_rsos.lattice.heights"])
def test_first_import_in_plain_python(module):
    code = f"import {module}, sage_rsos; print(sage_rsos.RSOSPaths(3, 2000).unrank(10**300).length())"
    environment = {**os.environ, "PYTHONPATH": str(Path(sage_rsos.__file__).parent.parent)}
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, env=environment)
    assert (run.stdout, run.stderr) == ("2000\n", "")
