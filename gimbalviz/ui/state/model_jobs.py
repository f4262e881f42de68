"""Loads the user's own models beside the window. The loader is imported when it is first needed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from gimbalviz.analysis.progress import Progress
from gimbalviz.model.editing.jobs import Job
from gimbalviz.model.scene.own_model import OwnModel
from gimbalviz.model.tabs import GIMBAL, RECORDING
from gimbalviz.stage.geometry.mesh import Mesh
from gimbalviz.stage.geometry.own_models import fitted_mesh, keep_mesh, own_mesh
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.notices import Notice, Offer

AXES_TOPIC = "a model's axes"

_LOADING = "loading a model"
_LONGEST_NAME = 40


def open_model(context: Context, model: OwnModel, offer: Offer) -> None:
    """Put it in the user's own scene that is in view, as one step for undo. If it is refused, nothing changes."""
    store = context.store

    def done(notes: list[str]) -> None:
        with store.switching() as workspace:
            workspace.leave_lesson()
            workspace.leave_example()
            workspace.uncover()
            if workspace.own.in_view not in (GIMBAL, RECORDING):  # A machine carries a thing of its own.
                workspace.open_page(None)
            subject = workspace.own.shown
            workspace.withheld.discard(model.path)
            workspace.models_tried[model.path] = True
            subject.edit(replace(subject.scene, held=model))
        tell_its_axes(context, model, offer, notes)

    def refused(refusal: ValueError) -> None:
        context.notices.add(Notice(f"Cannot open {model.path.name}: {refusal}.", problem=True))

    context.jobs.start(store.workspace.jobs, _LOADING, _loading(model, done, refused))


def tell_its_axes(context: Context, model: OwnModel, offer: Offer, notes: Sequence[str] = ()) -> None:
    said = f"{model.path.name} was taken to have {model.forward} forward and {model.up} up, as is its format's custom."
    context.notices.add(Notice(" ".join([said, *notes]), offer=offer, topic=AXES_TOPIC))


def tell_of_any_withheld(context: Context) -> None:
    workspace = context.store.workspace
    for model in {each.scene.held for each in workspace.own.opened}:
        if isinstance(model, OwnModel) and model.path in workspace.withheld:
            keep_mesh(model.path, None)
            text = f"The aeroplane stands in for {model.path.name}, which you chose not to read. Open it to see it."
            context.notices.add(Notice(text))


def load_if_needed(context: Context) -> None:
    """Load the model that the scene in view names. Each workspace looks at the file for itself, once."""
    workspace, model = context.store.workspace, context.store.scene.held
    if not isinstance(model, OwnModel) or model.path in workspace.withheld:
        return
    was_loaded = workspace.models_tried.get(model.path)
    if was_loaded is False or (was_loaded and own_mesh(model)):  # One that was loaded may have made room for others.
        return

    def done(notes: list[str]) -> None:
        workspace.models_tried[model.path] = True
        if notes:
            context.notices.add(Notice(f"{model.path.name}: {' '.join(notes)}"))

    def refused(refusal: ValueError) -> None:
        text = f"The aeroplane stands in for the scene's model, {model.path}: {refusal}."
        context.notices.add(Notice(text, problem=True))

    def try_again() -> None:
        workspace.models_tried.pop(model.path, None)
        context.store.announce()

    def cancelled() -> None:
        again = Offer("Load it", try_again)
        context.notices.add(
            Notice(f"The aeroplane stands in for {model.path.name}, which was not loaded.", offer=again)
        )

    workspace.models_tried[model.path] = False
    keep_mesh(model.path, None)
    job = replace(_loading(model, done, refused), cancelled_by_the_user=cancelled)
    context.jobs.start(workspace.jobs, (_LOADING, model.path), job)


def loaded_mesh(model: OwnModel, progress: Progress) -> tuple[Mesh, list[str]]:
    """With notes on what was left out. Raises ValueError."""
    from gimbalviz.formats.models.loading import load_model

    corners, colours, notes = load_model(model.path)
    progress(0.5)
    return fitted_mesh(corners, colours), notes


def _loading(model: OwnModel, done: Callable[[list[str]], None], refused: Callable[[ValueError], None]) -> Job:
    def keep(loaded: tuple[Mesh, list[str]]) -> None:
        keep_mesh(model.path, loaded[0])
        done(loaded[1])

    return Job(
        f"Loading {model.path.name[:_LONGEST_NAME]}", lambda progress: loaded_mesh(model, progress), keep, refused
    )
