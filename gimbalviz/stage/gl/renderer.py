"""Draws a picture with OpenGL 3.3, core profile."""

from __future__ import annotations

import numpy as np
from OpenGL import GL
from PySide6.QtCore import QRect

from gimbalviz.rotations.arrays import Array
from gimbalviz.stage.geometry.mesh import Mesh
from gimbalviz.stage.gl import shaders
from gimbalviz.stage.gl.label_layout import arranged
from gimbalviz.stage.gl.resources import Program, Solid, Target, Texture, Uploads
from gimbalviz.stage.gl.text_images import lettered
from gimbalviz.stage.picture import Finish, Part, Picture, Tag
from gimbalviz.stage.theme import rgb

_SHADING = {Finish.BACKDROP: 0, Finish.FLAT: 0, Finish.LIT: 1, Finish.CORNER: 1, Finish.GHOST: 2}
_SHADING |= {Finish.VEIL: 3, Finish.ENAMEL: 4}
_LAYERS = {Finish.BACKDROP: 0, Finish.VEIL: 3, Finish.CORNER: 4}
_SOFTWARE = (b"llvmpipe", b"softpipe", b"swiftshader", b"software", b"basic render")


class Renderer:
    """Draws pictures. Make and use one only while its context is current."""

    def __init__(self) -> None:
        self.software = any(name in GL.glGetString(GL.GL_RENDERER).lower() for name in _SOFTWARE)
        self._solid = Program(shaders.SOLID_VERTEX, shaders.SOLID_FRAGMENT, ("projection", "part"))
        self._image = Program(shaders.IMAGE_VERTEX, shaders.IMAGE_FRAGMENT, ("projection", "corner", "edges", "ink"))
        self._is_hurried = False
        self._no_vertices = GL.glGenVertexArrays(1)
        self._solids: Uploads[Mesh, Solid] = Uploads(Solid, 96)
        self._textures: Uploads[tuple[Tag, int], Texture] = Uploads(lambda key: Texture(lettered(*key)), 64)
        self._targets: Uploads[tuple[int, int], Target] = Uploads(lambda size: Target(*size, smooth=True), 1)

    def draw(
        self,
        picture: Picture,
        framebuffer: int,
        tile: QRect,
        pixel_ratio: float,
        smooth: bool,
        top_row_first: bool = False,
    ) -> None:
        """Fill the framebuffer with one tile of the picture, given in device pixels from its top left."""
        projection = picture.projection
        width, height = projection.width * pixel_ratio, projection.height * pixel_ratio
        to_tile = np.diag([2 / tile.width(), -2 / tile.height(), 1, 1])
        to_tile[:2, 3] = -1 - 2 * tile.x() / tile.width(), 1 + 2 * tile.y() / tile.height()
        if top_row_first:  # as an image has its rows, and not as OpenGL has
            to_tile[1] *= -1
        to_pixels = np.diag([width / 2, -height / 2, 1, 1])
        to_pixels[:2, 3] = width / 2, height / 2

        target = self._targets[tile.width(), tile.height()] if smooth else None
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, target.handle if target else framebuffer)
        GL.glViewport(0, 0, tile.width(), tile.height())
        GL.glClearColor(*rgb(picture.theme.stage), 1)
        GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
        GL.glBlendFunc(GL.GL_ONE, GL.GL_ONE_MINUS_SRC_ALPHA)
        self._is_hurried = not smooth
        self._draw_parts(picture, to_tile @ to_pixels, top_row_first)
        if target:
            target.resolve_into(framebuffer)
        GL.glFlush()  # A software renderer starts on the parts while the labels are placed.
        self._draw_text(picture, to_tile, pixel_ratio)
        GL.glFlush()

    def delete(self) -> None:
        for uploads in (self._solids, self._textures, self._targets):
            uploads.delete()
        GL.glDeleteProgram(self._solid.handle)
        GL.glDeleteProgram(self._image.handle)

    def _draw_parts(self, picture: Picture, crop: Array, upside_down: bool) -> None:
        GL.glUseProgram(self._solid.handle)
        GL.glCullFace(GL.GL_FRONT if upside_down else GL.GL_BACK)
        GL.glEnable(GL.GL_CULL_FACE)
        layers: list[list[Part]] = [[], [], [], [], []]
        for part in picture.parts:
            clear = part.opacity < 1 or part.finish is Finish.GHOST
            layers[_LAYERS.get(part.finish, 2 if clear else 1)].append(part)
        backdrop, opaque, translucent, veils, corner = layers
        projection = picture.projection
        projections = [crop @ projection.clip_matrix(place) for place in range(len(projection.centres))]
        GL.glDisable(GL.GL_BLEND)
        GL.glDisable(GL.GL_DEPTH_TEST)
        self._draw_each(backdrop, projection.view, projections)
        GL.glEnable(GL.GL_DEPTH_TEST)
        self._draw_each(opaque, projection.view, projections)
        GL.glEnable(GL.GL_BLEND)
        self._draw_each(translucent, projection.view, projections)
        GL.glDisable(GL.GL_CULL_FACE)
        GL.glDepthMask(False)
        self._draw_each(veils, projection.view, projections)
        GL.glDepthMask(True)
        GL.glEnable(GL.GL_CULL_FACE)
        GL.glDisable(GL.GL_DEPTH_TEST)
        self._draw_each(corner, projection.view, [crop @ projection.corner().clip_matrix()])
        GL.glDisable(GL.GL_CULL_FACE)

    def _draw_each(self, parts: list[Part], view: Array, projections: list[Array]) -> None:
        if not parts:
            return
        turns = view @ np.array([part.turn for part in parts])
        values = np.zeros((len(parts), 5, 4), dtype=np.float32)
        values[:, :3, :3] = turns
        values[:, :3, 3] = np.array([part.at for part in parts]) @ view.T
        values[:, 3] = [(*rgb(part.colour), part.opacity) for part in parts]
        values[:, 4, 0] = [_SHADING[part.finish] for part in parts]
        values[:, 4, 1] = [part.mesh.is_two_sided for part in parts]
        uniform, place, was_mirrored = self._solid.uniform, None, None
        for part, value, mirrored in zip(parts, values, (np.linalg.det(turns) < 0).tolist(), strict=True):
            if part.faces == 0:
                continue
            if part.place != place:
                place = part.place
                GL.glUniformMatrix4fv(uniform["projection"], 1, True, projections[place].astype(np.float32))
            if mirrored != was_mirrored:
                was_mirrored = mirrored
                GL.glFrontFace(GL.GL_CW if mirrored else GL.GL_CCW)
            GL.glUniform4fv(uniform["part"], 5, value)
            solid = self._solids[part.mesh.in_motion if self._is_hurried else part.mesh]
            if part.mesh.is_two_sided and part.opacity == 1 and part.finish is Finish.LIT:
                GL.glDisable(GL.GL_CULL_FACE)
                solid.draw(part.faces)
                GL.glEnable(GL.GL_CULL_FACE)
            else:
                solid.draw(part.faces)

    def _draw_text(self, picture: Picture, to_tile: Array, pixel_ratio: float) -> None:
        uniform = self._image.uniform
        GL.glUseProgram(self._image.handle)
        GL.glBindVertexArray(self._no_vertices)
        GL.glUniformMatrix4fv(uniform["projection"], 1, True, to_tile.astype(np.float32))
        placed = arranged(picture, pixel_ratio)
        for each in placed:
            if leader := each.leader:
                colour = each.tag.backing if each.tag.colour == picture.theme.panel else each.tag.colour
                across = leader.normalVector()
                across.setLength(each.type_size / 9)
                GL.glUniform4f(uniform["ink"], *(each.opacity * level for level in (*rgb(colour or "#808080"), 1)))
                GL.glUniform3f(uniform["corner"], leader.x1() - across.dx() / 2, leader.y1() - across.dy() / 2, 0)
                GL.glUniform4f(uniform["edges"], leader.dx(), leader.dy(), across.dx(), across.dy())
                GL.glDrawArrays(GL.GL_TRIANGLE_STRIP, 0, 4)
        GL.glUniform4f(uniform["ink"], 0, 0, 0, 0)
        for tag, type_size, box, opacity, _ in placed:
            GL.glBindTexture(GL.GL_TEXTURE_2D, self._textures[tag, type_size].handle)
            GL.glUniform3f(uniform["corner"], box.x(), box.y(), opacity)
            GL.glUniform4f(uniform["edges"], box.width(), 0, 0, box.height())
            GL.glDrawArrays(GL.GL_TRIANGLE_STRIP, 0, 4)
        GL.glBindVertexArray(0)
