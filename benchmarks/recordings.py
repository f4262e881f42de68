"""Long made-up recordings."""

from pathlib import Path

import numpy as np
from scipy.spatial.transform import Rotation


def tumbling(rows: int) -> Rotation:
    """Smooth, and over the top many times."""
    phase = np.arange(rows)[:, None] / 500
    return Rotation.from_euler("ZYX", phase * (0.3, 0.11, 0.05) + np.sin(phase * (1, 1.7, 2.3)))


def write_table(folder: Path, rows: int) -> Path:
    path = folder / "recording.csv"
    table = np.column_stack([np.arange(rows) / 100, tumbling(rows).as_quat(scalar_first=True)])
    np.savetxt(path, table, fmt=["%.2f", *["%.7f"] * 4], delimiter=",", header="time,qw,qx,qy,qz", comments="")
    return path
