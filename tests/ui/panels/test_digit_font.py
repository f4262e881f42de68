import sys

import pytest
from PySide6.QtGui import QFontDatabase

from gimbalviz.ui.widgets.painting import font


@pytest.mark.parametrize(
    ("platform", "installed", "expected"),
    [
        ("win32", ["Cascadia Mono", "Consolas", "Courier New"], "Cascadia Mono"),
        ("win32", ["Consolas", "Courier New"], "Consolas"),
        ("darwin", ["Courier New", "Menlo"], "Menlo"),
        ("win32", [], None),
        ("linux", ["Consolas", "Menlo"], None),
    ],
)
def test_digits_are_set_in_the_platforms_own_font(qapp, monkeypatch, platform, installed, expected):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", platform)
        patch.setattr(QFontDatabase, "families", lambda: installed)
        chosen = font.__wrapped__(14, digits=True)
    assert chosen.family() == (expected or QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family())
