"""Small 3-D models, written by hand: a red nose along the first of three axes, and a blue fin along the third."""

import json
import struct

import numpy as np

RED, BLUE = (1, 0, 0), (0, 0, 1)
FACES = [(0, 2, 1), (0, 1, 3), (1, 2, 3), (0, 3, 2)]
NOSE = np.array([(0, -1, -1), (0, 1, -1), (0, 0, 1), (5, 0, 0)], float)
FIN = np.array([(-3, -1, 0), (0, 0, 0), (-3, 1, 0), (-3, 0, 3)], float)
Y_UP = [1, 2, 0]  # Forward becomes z, and up becomes y.


def stl():
    rows = [
        struct.pack("<12fH", 0, 0, 0, *(9 * part[list(face)] + 100).ravel(), 0)
        for part in (NOSE, FIN)
        for face in FACES
    ]
    return bytes(80) + struct.pack("<I", len(rows)) + b"".join(rows)


def ply():
    head = "ply\nformat ascii 1.0\nelement vertex 8\n" + "".join(f"property float {axis}\n" for axis in "xyz")
    head += "".join(f"property uchar {name}\n" for name in ("red", "green", "blue"))
    head += "element face 8\nproperty list uchar int vertex_indices\nend_header\n"
    points = [
        " ".join(map(str, [*point, *(255 * n for n in colour)]))
        for part, colour in ((NOSE, RED), (FIN, BLUE))
        for point in part
    ]
    return (
        head + "\n".join([*points, *(f"3 {a + n} {b + n} {c + n}" for n in (0, 4) for a, b, c in FACES), ""])
    ).encode()


MTL = "newmtl red\nKd 1 0 0\nnewmtl blue\nKd 0 0 1\n"


def obj(library="paint.mtl"):
    lines = [f"mtllib {library}", *("v {} {} {}".format(*point[Y_UP]) for point in (*NOSE, *FIN))]
    for name, first in (("red", 1), ("blue", 5)):
        lines += [f"usemtl {name}", *(f"f {a + first} {b + first} {c + first}" for a, b, c in FACES)]
    return "\n".join(lines).encode()


def glb(**changes):
    data = np.array([part[list(face)][:, Y_UP] for part in (NOSE, FIN) for face in FACES], "<f4").tobytes()
    document = {
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": n}, "material": n} for n in (0, 1)]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [*map(float, each), 1.0]}} for each in (RED, BLUE)],
        "accessors": [
            {"bufferView": 0, "byteOffset": 144 * n, "componentType": 5126, "count": 12, "type": "VEC3"} for n in (0, 1)
        ],
        "bufferViews": [{"buffer": 0, "byteLength": len(data)}],
        "buffers": [{"byteLength": len(data)}],
    }
    text = json.dumps(document | changes).encode()
    text += b" " * (-len(text) % 4)
    chunks = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(data), b"BIN") + data
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


WRITERS = {"stl": stl, "ply": ply, "obj": obj, "glb": glb}


def model_file(folder, suffix):
    (folder / "paint.mtl").write_text(MTL)
    (folder / f"dart.{suffix}").write_bytes(WRITERS[suffix]())
    return folder / f"dart.{suffix}"
