"""Array types, and the checks that every numeric argument passes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np

Array: TypeAlias = np.ndarray[Any, np.dtype[np.float64]]
Flags: TypeAlias = np.ndarray[Any, np.dtype[np.bool_]]
Indices: TypeAlias = np.ndarray[Any, np.dtype[np.intp]]
Triple: TypeAlias = tuple[float, float, float]

# Small enough that a block and its temporaries stay in the processor's cache.
BLOCK = 4096


def blocks(count: int) -> Iterator[slice]:
    for start in range(0, count, BLOCK):
        yield slice(start, min(start + BLOCK, count))


def triple(values: Any) -> Triple:
    first, second, third = values
    return float(first) + 0.0, float(second) + 0.0, float(third) + 0.0


def at_index(flat_index: int, batch: tuple[int, ...]) -> str:
    """The words that place a fault within a batch; none for a single value."""
    if not batch:
        return ""
    index = tuple(int(n) for n in np.unravel_index(flat_index, batch))
    return f" at index {index[0] if len(index) == 1 else index}"


def real_array(value: object, name: str, tail: tuple[int, ...]) -> np.ndarray[Any, Any]:
    """`value` as an array of real numbers whose shape ends in `tail`, in its own dtype."""
    wanted = f"({', '.join(['...', *map(str, tail)])})"
    try:
        array = np.asarray(value)
        if array.dtype == object:
            array = array.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must be real numbers in an array of shape {wanted}") from None
    if array.dtype.kind not in "fiub":
        found = "complex numbers" if array.dtype.kind == "c" else "text" if array.dtype.kind in "US" else array.dtype
        raise ValueError(f"{name} must be real numbers, not {found}")
    if array.shape[max(array.ndim - len(tail), 0) :] != tail:
        raise ValueError(f"{name} must have shape {wanted}, not {array.shape}")
    mask = getattr(value, "_mask", None) if isinstance(value, np.ndarray) else None
    return np.where(mask, np.nan, array) if mask is not None else array


def not_finite(name: str, values: Array, where: str) -> ValueError:
    return ValueError(f"{'NaN' if np.isnan(values).any() else 'infinity'} in {name}{where}: numbers must be finite")


def finite_array(value: object, name: str, tail: tuple[int, ...]) -> Array:
    array = real_array(value, name, tail).astype(np.float64, copy=False)
    if not np.isfinite(array).all():
        batch = array.shape[: array.ndim - len(tail)]
        rows = array.reshape(-1, int(np.prod(tail)))
        first = int(np.argmin(np.isfinite(rows).all(axis=1)))
        raise not_finite(name, rows[first], at_index(first, batch))
    return array


def check_not_zero(vectors: Array, name: str) -> None:
    if not (has_length := vectors.any(axis=-1)).all():
        where = at_index(int(np.argmin(has_length)), vectors.shape[:-1])
        raise ValueError(f"{name}{where} is zero, so it describes no rotation")


def unit_vectors(vectors: Array, name: str) -> Array:
    """Each vector scaled to length 1, however large or small it was."""
    largest = np.abs(vectors).max(axis=-1, keepdims=True)
    check_not_zero(largest, name)
    scaled = vectors / largest
    unit: Array = scaled / np.sqrt((scaled * scaled).sum(axis=-1, keepdims=True))
    return unit


def common_batch(**batches: tuple[int, ...]) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*batches.values())
    except ValueError:
        shapes = " and ".join(f"{name} {shape}" for name, shape in batches.items())
        raise ValueError(f"the batch shapes do not broadcast together: {shapes}") from None
