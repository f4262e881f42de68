"""Thin owners of OpenGL objects. Each belongs to the context that was current when it was made."""

from __future__ import annotations

import ctypes
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Generic, Protocol, TypeVar

import numpy as np
from OpenGL import GL
from OpenGL.raw.GL.VERSION.GL_1_0 import glReadPixels  # The usual one resets the row length.
from PySide6.QtGui import QImage

from gimbalviz.desktop.errors import CannotDraw
from gimbalviz.desktop.remedies import graphics_remedy
from gimbalviz.stage.geometry.mesh import Mesh


class Program:
    def __init__(self, vertex: str, fragment: str, uniforms: tuple[str, ...]) -> None:
        self.handle = GL.glCreateProgram()
        for kind, source in ((GL.GL_VERTEX_SHADER, vertex), (GL.GL_FRAGMENT_SHADER, fragment)):
            shader = GL.glCreateShader(kind)
            GL.glShaderSource(shader, source)
            GL.glCompileShader(shader)
            if not GL.glGetShaderiv(shader, GL.GL_COMPILE_STATUS):
                raise _refusal(GL.glGetShaderInfoLog(shader))
            GL.glAttachShader(self.handle, shader)
            GL.glDeleteShader(shader)
        GL.glLinkProgram(self.handle)
        if not GL.glGetProgramiv(self.handle, GL.GL_LINK_STATUS):
            raise _refusal(GL.glGetProgramInfoLog(self.handle))
        self.uniform = {name: GL.glGetUniformLocation(self.handle, name) for name in uniforms}


def _refusal(log: bytes | str) -> CannotDraw:
    said = log.decode(errors="replace") if isinstance(log, bytes) else log
    driver = GL.glGetString(GL.GL_RENDERER).decode(errors="replace")
    return CannotDraw(
        f"the graphics driver could not build the stage's shader.\n{graphics_remedy()}\n"
        f"The driver ({driver}) said:\n{said.strip() or 'nothing'}"
    )


class Solid:
    def __init__(self, mesh: Mesh) -> None:
        self._layout, self._buffers, self._count = GL.glGenVertexArrays(1), GL.glGenBuffers(2), mesh.faces.size
        GL.glBindVertexArray(self._layout)
        vertices = np.concatenate([mesh.points, mesh.normals, mesh.paints], axis=1, dtype=np.float32)
        contents = (GL.GL_ARRAY_BUFFER, vertices), (GL.GL_ELEMENT_ARRAY_BUFFER, mesh.faces.astype(np.uint32))
        for buffer, (target, data) in zip(self._buffers, contents, strict=True):
            GL.glBindBuffer(target, buffer)
            GL.glBufferData(target, data.nbytes, np.ascontiguousarray(data), GL.GL_STATIC_DRAW)
        for index, (size, offset) in enumerate(((3, 0), (3, 12), (4, 24))):
            GL.glEnableVertexAttribArray(index)
            GL.glVertexAttribPointer(index, size, GL.GL_FLOAT, False, 40, ctypes.c_void_p(offset))

    def draw(self, faces: int | None) -> None:
        GL.glBindVertexArray(self._layout)
        GL.glDrawElements(
            GL.GL_TRIANGLES, self._count if faces is None else min(3 * faces, self._count), GL.GL_UNSIGNED_INT, None
        )

    def delete(self) -> None:
        GL.glDeleteVertexArrays(1, [self._layout])
        GL.glDeleteBuffers(2, self._buffers)


class Texture:
    def __init__(self, image: QImage) -> None:
        self.handle = GL.glGenTextures(1)
        GL.glBindTexture(GL.GL_TEXTURE_2D, self.handle)
        size, pixels = (image.width(), image.height()), bytes(image.constBits())
        GL.glTexImage2D(GL.GL_TEXTURE_2D, 0, GL.GL_RGBA8, *size, 0, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, pixels)
        for setting in (GL.GL_TEXTURE_MIN_FILTER, GL.GL_TEXTURE_MAG_FILTER):
            GL.glTexParameteri(GL.GL_TEXTURE_2D, setting, GL.GL_NEAREST)

    def delete(self) -> None:
        GL.glDeleteTextures([self.handle])


class Target:
    """A surface to draw on. A smooth one is multisampled, and must be resolved into a plain one of the same size."""

    def __init__(self, width: int, height: int, smooth: bool = False) -> None:
        self.size = width, height
        self.handle, self._buffers = GL.glGenFramebuffers(1), GL.glGenRenderbuffers(2)
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, self.handle)
        samples = min(4, int(GL.glGetIntegerv(GL.GL_MAX_SAMPLES))) if smooth else 0
        roles = (GL.GL_RGBA8, GL.GL_COLOR_ATTACHMENT0), (GL.GL_DEPTH_COMPONENT24, GL.GL_DEPTH_ATTACHMENT)
        for buffer, (storage, attachment) in zip(self._buffers, roles, strict=True):
            GL.glBindRenderbuffer(GL.GL_RENDERBUFFER, buffer)
            GL.glRenderbufferStorageMultisample(GL.GL_RENDERBUFFER, samples, storage, width, height)
            GL.glFramebufferRenderbuffer(GL.GL_FRAMEBUFFER, attachment, GL.GL_RENDERBUFFER, buffer)

    def resolve_into(self, framebuffer: int) -> None:
        GL.glBindFramebuffer(GL.GL_READ_FRAMEBUFFER, self.handle)
        GL.glBindFramebuffer(GL.GL_DRAW_FRAMEBUFFER, framebuffer)
        GL.glBlitFramebuffer(0, 0, *self.size, 0, 0, *self.size, GL.GL_COLOR_BUFFER_BIT, GL.GL_NEAREST)
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, framebuffer)

    def read_into(self, image: QImage, left: int, top: int) -> None:
        """Copy the pixels straight into a part of a 32-bit image."""
        first = np.frombuffer(image.bits(), np.uint32)[top * image.width() + left :]
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, self.handle)
        GL.glPixelStorei(GL.GL_PACK_ROW_LENGTH, image.width())
        glReadPixels(0, 0, *self.size, GL.GL_BGRA, GL.GL_UNSIGNED_INT_8_8_8_8_REV, ctypes.c_void_p(first.ctypes.data))

    def delete(self) -> None:
        GL.glDeleteFramebuffers(1, [self.handle])
        GL.glDeleteRenderbuffers(2, self._buffers)


class _Deletable(Protocol):
    def delete(self) -> None: ...


_Key = TypeVar("_Key", bound=Hashable)
_Value = TypeVar("_Value", bound=_Deletable)


class Uploads(Generic[_Key, _Value]):
    """Uploads each thing once, and deletes those that have gone longest unused when there are too many."""

    def __init__(self, upload: Callable[[_Key], _Value], most: int) -> None:
        self._upload, self._most = upload, most
        self._kept: OrderedDict[_Key, _Value] = OrderedDict()

    def __getitem__(self, key: _Key) -> _Value:
        if key not in self._kept:
            if len(self._kept) >= self._most:
                self._kept.popitem(last=False)[1].delete()
            self._kept[key] = self._upload(key)
        self._kept.move_to_end(key)
        return self._kept[key]

    def delete(self) -> None:
        while self._kept:
            self._kept.popitem()[1].delete()
