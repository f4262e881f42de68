"""A step's question, asked before anything plays, and what is said of the answer."""

from __future__ import annotations

import math
import textwrap
from functools import partial

from PySide6.QtWidgets import QLineEdit, QWidget

from gimbalviz.formats.numbers import plain_text
from gimbalviz.model.course.lesson import MOST_CHOICES
from gimbalviz.model.course.lesson_state import LessonState
from gimbalviz.ui.course.lesson_runner import LessonRunner
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import button, column, described, holder, row
from gimbalviz.ui.widgets.text.bubble import Problem
from gimbalviz.ui.widgets.text.prose import Prose

_LETTERS = 38


class PredictionPanel(QWidget):
    def __init__(self, context: Context, lessons: LessonRunner) -> None:
        super().__init__()
        self._lessons, self._problem = lessons, Problem()
        self._question, self._wrong, self._right = (Prose(context, role) for role in ("task", "wrong", "done"))
        self._choices = [
            button(f"Choice {n + 1}", "Predict this.", partial(lessons.answer, n)) for n in range(MOST_CHOICES)
        ]
        self._number = described(QLineEdit(placeholderText="a number"), "Your prediction", "Type it, and press Enter.")
        self._number.returnPressed.connect(self._take_number)
        self._typing = holder(row(self._number, button("Check", "See whether it is so.", self._take_number)))
        self.setLayout(
            column(self._question, *self._choices, self._typing, self._problem, self._wrong, self._right, spacing=3)
        )

    def show_step(self, now: LessonState) -> None:
        prediction, asking = now.step.prediction, now.asking
        self.setVisible(prediction is not None)
        if not prediction:
            return
        self._question.setText(prediction.text)
        self._question.setVisible(asking or not prediction.choices)
        for n, made in enumerate(self._choices):
            made.setVisible(asking and n < len(prediction.choices))
        for made, choice in zip(self._choices, prediction.choices, strict=False):
            made.setText(textwrap.fill(choice.text, _LETTERS).replace("&", "&&"))
        self._typing.setVisible(asking and not prediction.choices)
        self._number.clear()
        self._problem.say("")
        wrong, right = ("", "") if asking else prediction.replies(now.answer)
        for shown, mark, text in ((self._wrong, "✗", wrong), (self._right, "✓", right)):
            shown.setText(f"{mark} {text}")
            shown.setVisible(bool(text))

    def _take_number(self) -> None:
        try:
            value = float(plain_text(self._number.text()).replace(",", ".").strip().removesuffix("/s").rstrip("°×*"))
        except ValueError:
            value = math.nan
        if math.isfinite(value):
            self._lessons.answer(value)
        else:
            self._problem.say("Type one number, such as 45 or -12.5.")
