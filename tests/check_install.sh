#!/usr/bin/env bash
# Install the package from a wheel and from a git URL, outside the checkout, and run the README on each.
# Usage: check_install.sh PYTHON_WITH_BUILD SAGE_COMMAND...
set -euo pipefail
python=$1
shift
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$python" -m build --outdir "$work/dist" . > "$work/build.log" 2>&1 || { cat "$work/build.log"; exit 1; }
cp README.rst "$work"
cd "$work"
for source in dist/*.whl "git+file://$checkout"; do
    rm -rf site
    "$python" -m pip install -q --disable-pip-version-check --no-warn-conflicts --target site "$source"
    if [ -e site/sage ]; then
        echo "installing $source brought a Sage with it" >&2
        exit 1
    fi
    PYTHONPATH=$work/site "$@" -python -c \
        "import sage_rsos as s; assert s.__file__.startswith('$work'); assert s.RSOSPaths(3, 12).cardinality() == 1782"
    PYTHONPATH=$work/site "$@" -t --warn-long 30 README.rst
done
