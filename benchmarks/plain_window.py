"""The yardstick: the plainest gimbal that pyqtgraph can show. Three stock tori, a grid and thirty labels."""

import numpy as np
import pyqtgraph.opengl as gl
from PySide6.QtWidgets import QHBoxLayout, QLabel, QVBoxLayout, QWidget


def torus(radius: float) -> gl.MeshData:
    rows, columns = 96, 16
    index = np.arange(rows * columns).reshape(rows, columns)
    along, about = np.indices(index.shape) * (2 * np.pi / np.array(index.shape))[:, None, None]
    tube = radius + 0.1 * np.exp(1j * about)
    points = np.dstack([tube.real * np.cos(along), tube.real * np.sin(along), tube.imag])
    ahead, beside = np.roll(index, -1, 0), np.roll(index, -1, 1)
    opposite = np.roll(ahead, -1, 1)
    faces = np.dstack([index, ahead, opposite, index, opposite, beside])
    return gl.MeshData(points.reshape(-1, 3), faces.reshape(-1, 3))


class PlainWindow(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.stage = gl.GLViewWidget()
        self.stage.setFixedSize(800, 700)
        self.rings = [gl.GLMeshItem(meshdata=torus(size), smooth=True, shader="shaded") for size in (3.0, 2.6, 2.2)]
        for item in [*self.rings, gl.GLGridItem()]:
            self.stage.addItem(item)
        self.labels = [QLabel("0.0000") for _ in range(30)]
        numbers = QVBoxLayout()
        for label in self.labels:
            numbers.addWidget(label)
        layout = QHBoxLayout(self)
        layout.addWidget(self.stage)
        layout.addLayout(numbers)

    def step(self, count: int) -> None:
        for speed, (ring, axis) in enumerate(zip(self.rings, [(1, 0, 1), (0, 1, 1), (0, 0, 1)], strict=True), 1):
            ring.resetTransform()
            ring.rotate(count * speed, *axis)
        for label in self.labels:
            label.setText(f"{np.sin(count):.4f}")
