"""Questions and messages. Whatever text they are given is shown as text."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

Answer = QMessageBox.StandardButton


def ask(parent: QWidget, text: str, answers: Answer = Answer.Ok, default: Answer = Answer.NoButton) -> Answer:
    box = QMessageBox(QMessageBox.Icon.NoIcon, "gimbalviz", "", answers, parent.window())
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setDefaultButton(default)
    answer = Answer(box.exec())
    box.deleteLater()
    return answer


def path_to_open(parent: QWidget, title: str, kinds: str) -> Path | None:
    return _chosen(
        QFileDialog(parent.window(), title, "", f"{kinds};;All files (*)", fileMode=QFileDialog.FileMode.ExistingFile)
    )


def path_to_save(parent: QWidget, title: str, suggestion: Path) -> Path | None:
    """Ask for a file to write. The dialog itself asks before an existing file is replaced."""
    dialog = QFileDialog(
        parent.window(), title, str(suggestion.parent), f"{suggestion.suffix[1:].upper()} files (*{suggestion.suffix})"
    )
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggestion.suffix)
    dialog.selectFile(suggestion.name)
    return _chosen(dialog)


def _chosen(dialog: QFileDialog) -> Path | None:
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return path
