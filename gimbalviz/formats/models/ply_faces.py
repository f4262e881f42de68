"""Cuts a PLY file's polygons into triangles.

trimesh refuses a binary file that mixes quads and triangles, which is what Blender writes, and gives the colour of a
face to only one of its triangles.
"""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator

_SIZES = {b"char": 1, b"short": 2, b"int": 4, b"float": 4, b"double": 8}
_ELEMENT = re.compile(rb"^element\s+(\w+)\s+(\d+)(.*?)(?=^element\s|\Z)", re.MULTILINE | re.DOTALL)
_PROPERTY = re.compile(rb"^property[ \t]+(.+?)[ \t]+\S+\s*$", re.MULTILINE)


def with_triangles_only(data: bytes) -> tuple[bytes, int]:
    """The file, and how many triangles it has. One whose faces have further lists is left as it is."""
    header, body = re.split(rb"end_header[ \t]*\r?\n", data, maxsplit=1)
    earlier: list[tuple[int, list[bytes]]] = []
    for name, digits, rest in _ELEMENT.findall(header):
        count, types = int(digits), _PROPERTY.findall(rest)
        if name == b"face":
            break
        earlier.append((count, types))
    else:
        return data, 0
    every_type = [each for _, own in earlier for each in own] + types
    lists = [place for place, each in enumerate(types) if each.startswith(b"list")]
    if len(lists) != 1 or sum(each.startswith(b"list") for each in every_type) > 1:
        return data, count
    if re.search(rb"format\s+ascii", header):
        body, count = _cut_text(body, sum(rows for rows, _ in earlier), count, types, lists[0])
    else:
        start = sum(rows * sum(map(_size_of, own)) for rows, own in earlier)
        body, count = _cut_binary(body, start, count, types, lists[0], b"binary_big_endian" in header)
    return re.sub(rb"(?m)^element\s+face\s+\d+", b"element face %d" % count, header) + b"end_header\n" + body, count


def _cut_text(body: bytes, start: int, count: int, types: list[bytes], place: int) -> tuple[bytes, int]:
    """`place` is that of the list of corners among a face's properties."""
    lines, triangles = [line for line in body.splitlines() if line.strip()], []
    for number in range(start, start + count):
        words = lines[number].split()
        end = place + 1 + int(words[place])
        if len(words) < len(types) + int(words[place]):
            raise ValueError("it is cut short")
        triangles += [b" ".join([*words[:place], b"3", *each, *words[end:]]) for each in _fan(words[place + 1 : end])]
    return b"\n".join([*lines[:start], *triangles, *lines[start + count :], b""]), len(triangles)


def _cut_binary(
    body: bytes, start: int, count: int, types: list[bytes], place: int, is_big_endian: bool
) -> tuple[bytes, int]:
    before, after = sum(map(_size_of, types[:place])), sum(map(_size_of, types[place + 1 :]))
    length_size, index_size = map(_size_of, types[place].split()[1:])
    length = struct.Struct((">" if is_big_endian else "<") + {1: "B", 2: "H", 4: "I"}[length_size])
    if len(body) == start + count * (before + length_size + 3 * index_size + after):
        return body, count
    triangles, position = [], start
    for _ in range(count):
        first = position + before + length_size
        end = first + index_size * length.unpack_from(body, position + before)[0]
        if end + after > len(body):
            raise ValueError("it is cut short")
        head, tail = body[position : position + before] + length.pack(3), body[end : end + after]
        corners = [body[at : at + index_size] for at in range(first, end, index_size)]
        triangles += [head + b"".join(each) + tail for each in _fan(corners)]
        position = end + after
    return b"".join([body[:start], *triangles, body[position:]]), len(triangles)


def _fan(corners: list[bytes]) -> Iterator[tuple[bytes, bytes, bytes]]:
    return ((corners[0], corners[n], corners[n + 1]) for n in range(1, len(corners) - 1))


def _size_of(type_name: bytes) -> int:
    """In bytes, of a type such as `uchar` or `float32`."""
    bits = re.search(rb"\d+", type_name)
    return int(bits[0]) // 8 if bits else _SIZES[type_name.removeprefix(b"u")]
