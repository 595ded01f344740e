"""The file holds a slider and a diagram as version 1.0 saved them; it is never rewritten."""

from pathlib import Path

from sage.all import load

from sage_rsos.display.picture import of_path


def test_saved_pictures_still_draw():
    stored = load(str(Path(__file__).with_name("release1.sobj")))
    assert stored["slider"]._repr_html_().count("<img") == 3
    assert r"\frac{3}{2}" in [text for _, _, text in of_path(stored["diagram"], None).labels]
