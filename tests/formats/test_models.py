import random
import struct

import numpy as np
import pytest

from gimbalviz.formats.models.checking import is_a_model
from gimbalviz.formats.models.loading import load_model
from gimbalviz.model.scene.own_model import OwnModel
from gimbalviz.stage.geometry.own_models import RADIUS, fitted_mesh
from tests.models import MTL, WRITERS, glb, model_file, obj, ply
from tests.oracle import assert_close
from tests.reading import written


@pytest.mark.parametrize("suffix", WRITERS)
def test_each_format_is_centred_scaled_and_faces_forward_by_its_custom(tmp_path, suffix):
    path = model_file(tmp_path, suffix)
    corners, colours, notes = load_model(path)
    mesh = fitted_mesh(corners, colours)
    points = mesh.points @ OwnModel.at(path).world.upright.T
    assert (notes, is_a_model(path), np.linalg.norm(points, axis=1).max()) == ([], True, pytest.approx(RADIUS))
    assert_close(points.max(axis=0) / points[:, 0].max(), (1, 0.25, 0.5), 1e-6)
    assert_close(points.max(axis=0), -points.min(axis=0), 1e-6)
    if suffix != "stl":
        assert_close(mesh.paints[points[:, [0, 2]].argmax(axis=0), :3], [(1, 0, 0), (0, 0, 1)])


@pytest.mark.parametrize(
    "name", ["../paint.mtl", "..\\paint.mtl", "{folder}/paint.mtl", "link.mtl", "%2E%2E/paint.mtl"]
)
def test_it_reads_nothing_outside_its_own_folder(tmp_path, name):
    (tmp_path / "paint.mtl").write_text(MTL)
    (tmp_path / "own").mkdir()
    (tmp_path / "own/link.mtl").symlink_to(tmp_path / "paint.mtl")
    _, colours, notes = load_model(written(tmp_path / "own", obj(name.format(folder=tmp_path)), "a.obj"))
    assert (np.ptp(colours, axis=(0, 1)).max(), "It is shown without" in notes[0]) == (0, True)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.stl", lambda: bytes(80) + struct.pack("<I", 500_001) + bytes(50 * 500_001), "500,001 triangles"),
        ("a.ply", lambda: ply().replace(b"face 8", b"face 9000000"), "9,000,000 triangles"),
        ("a.ply", lambda: ply().replace(b"face 8", b"face 0"), "only points"),
        ("a.glb", lambda: glb(nodes=[{"mesh": 0}] * 70_000), "560,000 triangles"),
        ("a.glb", lambda: glb(extensionsRequired=["KHR_draco_mesh_compression"]), "Draco"),
        ("a.gltf", lambda: glb(buffers=[{"uri": "../a.bin", "byteLength": 288}])[20:-296], "outside its own folder"),
        ("a.obj", lambda: b"hello", "no triangles"),
        ("a.obj", lambda: b"v 1 1 1\nv 1 1 1\nv 1 1 1\nf 1 2 3", "no size"),
    ],
)
def test_what_cannot_be_shown_is_refused_for_its_cause(tmp_path, name, content, cause):
    with pytest.raises(ValueError, match=cause):
        load_model(written(tmp_path, content(), name))


@pytest.mark.parametrize("suffix", WRITERS)
def test_a_damaged_model_is_loaded_or_refused(tmp_path, suffix):
    data, rng, refused = WRITERS[suffix](), random.Random(1), 0
    for trial in range(40):
        damaged = bytearray(data[: rng.randrange(len(data))] if trial % 3 == 0 else data)
        for _ in range(3 if trial % 3 else 0):
            damaged[rng.randrange(len(damaged))] = rng.randrange(256)
        try:
            mesh = fitted_mesh(*load_model(written(tmp_path, bytes(damaged), f"a.{suffix}"))[:2])
        except ValueError:
            refused += 1
        else:
            assert np.isfinite([mesh.points, mesh.normals]).all()
    assert refused


def test_a_large_model_has_simpler_ones_of_the_same_shape():
    import trimesh

    sphere = trimesh.creation.icosphere(6)
    mesh = fitted_mesh(sphere.triangles, np.ones_like(sphere.triangles))
    assert (len(mesh.faces), 5000 < len(mesh.in_motion.faces) <= 20_000, len(mesh.simplest.faces) <= 2500) == (
        81_920,
        True,
        True,
    )
    assert_close(np.linalg.norm(mesh.simplest.points, axis=1), RADIUS, 0.02)


@pytest.mark.parametrize(
    ("suffix", "change"),
    [
        ("obj", lambda data: b"\xef\xbb\xbf" + data.partition(b"\n")[2]),
        ("obj", lambda data: data.replace(b" ", b"\t").replace(b"\nv", b"\r\n  v")),
        ("obj", lambda data: data.decode().encode("utf-16")),
        ("ply", lambda data: data.replace(b"\n", b"\r\n")),
        ("stl", lambda data: data + b"\n"),
    ],
)
def test_a_model_is_the_same_however_it_was_saved(tmp_path, suffix, change):
    path = model_file(tmp_path, suffix)
    before = load_model(path).corners
    path.write_bytes(change(path.read_bytes()))
    assert sorted(load_model(path).corners.tolist()) == sorted(before.tolist())


POLYGONS = [((0, 1, 2, 3), (255, 0, 0)), ((0, 1, 5), (0, 255, 0)), ((0, 1, 2, 4, 3), (0, 0, 255))]
CORNERS = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0.5, 2, 0), (0, 0, 1)]


def polygons_ply(form, polygons, coloured):
    """As modelling programs write it, with places in a texture that it does not have."""
    paint = "".join(f"property uchar {name}\n" for name in ("red", "green", "blue"))
    head = f"ply\nformat {form} 1.0\nelement vertex 6\n" + "".join(f"property float {name}\n" for name in "xyzst")
    head += f"{paint * (coloured == 'vertex')}element face {len(polygons)}\nproperty uint16 flags\n"
    head += f"property list uchar uint vertex_indices\n{paint * (coloured == 'face')}end_header\n"
    tint = [255, 0, 255] if coloured == "vertex" else []
    rows = [(f"5f{len(tint)}B", [*corner, 0.5, 0.5, *tint]) for corner in CORNERS]
    for corners, colour in polygons:
        own = colour if coloured == "face" else ()
        rows.append((f"HB{len(corners)}I{len(own)}B", [7, len(corners), *corners, *own]))
    if form == "ascii":
        return (head + "".join(" ".join(map(str, row)) + "\n" for _, row in rows)).encode()
    return head.encode() + b"".join(struct.pack("<>"["big" in form] + layout, *row) for layout, row in rows)


@pytest.mark.parametrize("form", ["ascii", "binary_little_endian", "binary_big_endian"])
@pytest.mark.parametrize("coloured", ["vertex", "face"])
@pytest.mark.parametrize(("chosen", "areas"), [((0, 1, 2), (1, 0.5, 1.5)), ((0, 0), (2, 0, 0)), ((1,), (0, 0.5, 0))])
def test_a_ply_keeps_the_area_and_colour_of_any_polygons(tmp_path, form, coloured, chosen, areas):
    data = polygons_ply(form, [POLYGONS[n] for n in chosen], coloured)
    corners, colours, _ = load_model(written(tmp_path, data, "a.ply"))
    sizes = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1) / 2
    assert_close(sizes @ colours.mean(axis=1), areas if coloured == "face" else (sum(areas), 0, sum(areas)))
    with pytest.raises(ValueError, match="cut short"):
        load_model(written(tmp_path, data[:-9], "a.ply"))
