from functools import partial

import pytest


@pytest.fixture
def saved(tmp_path):
    def save(content, name="motion.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def track(run):
    return partial(run, "track")
