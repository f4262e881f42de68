import pytest

from gimbalviz.ui.widgets.waiting import wait_for_work
from tests.commands import python


def open_tab(user, name):
    user.click(f"{name} tab")
    wait_for_work(user.context)
    user.settle()


@pytest.mark.parametrize("failed", [False, True])
def test_a_click_on_the_error_plot_stages_that_case(user, failed):
    open_tab(user, "Precision")
    plot = user.find("Error against distance")
    method = "arccos" if failed else "threshold"
    points = [at for (name, _, nan), at in plot.points.items() if (name, nan) == (method, failed)]
    point = min(points, key=lambda at: abs(at[0] + 6))  # Here no other curve is near it.
    user.drag_on_plot(plot, point)
    assert user.context.staging.illustration.lineup[1].label == f"{method} method"
    assert user.store.readings.distance < 0.01
    assert ("figure 1" in [part.name for part in user.stage.picture().parts]) == (not failed)
    assert ("NaN" in str(user.rows("The case"))) == failed


def test_the_sweep_follows_its_controls(user):
    open_tab(user, "Precision")
    assert user.reads("Worst errors").endswith("e-7")
    user.click("Arithmetic: float64")
    user.choose("Noise", "1e−12")
    wait_for_work(user.context)
    assert user.reads("Worst errors").endswith("e-12")


def test_the_cloud_tears_at_lock_and_an_escape_mends_it(user):
    open_tab(user, "Neighbours")
    assert user.reads("Axis, in polar form").endswith("torn")
    user.click("lock")
    assert user.reads("Euler angles").endswith("torn")
    assert user.sees("along a whole line")
    user.click("Escape: other order")
    assert user.reads("Euler angles").endswith("true")
    user.click("half turn")
    assert user.reads("Quaternion x, y, z").endswith("torn")


def test_the_vote_follows_the_pose(user):
    open_tab(user, "Neighbours")
    user.click("Page: Voting")
    user.click("lock")
    wait_for_work(user.context)
    errors = [float(user.reads(name)[6:-1]) for name in ("Euler grid", "Two-stage")]
    assert errors[0] > 5
    assert errors[1] < 0.5
    assert user.clipped() == []


def test_closed_tabs_are_not_even_imported(display):
    script = "import sys, gimbalviz; gimbalviz.show(block=False); "
    script += "print([m for m in sys.modules if 'ui.tabs' in m or 'pyqtgraph' in m])"
    assert python("-c", script).stdout == "[]\n"
