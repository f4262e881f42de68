from gimbalviz.model.editing import edits
from gimbalviz.model.editing.history import MOST_STEPS, History
from gimbalviz.model.scene.scene import Scene


def test_a_long_history_is_bounded_and_still_leads_back_to_the_start():
    history = History(Scene())
    for step in range(MOST_STEPS + 500):
        history.edit(edits.with_angle(history.scene, 0, step + 1))
    undone = 0
    while history.can_undo:
        history.undo()
        undone += 1
    assert (undone, history.scene) == (MOST_STEPS, Scene())


def test_a_gesture_that_ends_where_it_began_leaves_no_step_and_keeps_redo():
    history = History(Scene())
    history.edit(edits.with_angle(history.scene, 0, 5))
    history.undo()
    history.begin_gesture()
    for angle in (10, 0):
        history.edit(edits.with_angle(history.settled, 0, angle))
    history.end_gesture()
    assert (history.can_undo, history.can_redo) == (False, True)


def test_an_edit_after_an_undo_clears_redo():
    history = History(Scene())
    history.edit(edits.with_angle(history.scene, 0, 5))
    history.undo()
    history.edit(edits.with_angle(history.scene, 1, 7))
    history.redo()
    assert (history.can_redo, history.scene.angles) == (False, (0, 7, 0))
