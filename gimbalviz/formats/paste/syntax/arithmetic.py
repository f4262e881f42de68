"""The only arithmetic that is done: products and quotients of numbers, pi, roots, sines and changes of unit."""

from __future__ import annotations

import math
import re

from gimbalviz.formats.paste.syntax.nodes import Call, Group, Node, Number, leaves, scalar
from gimbalviz.model.notes.quoting import quoted
from gimbalviz.tools.table import TOOLS

_LARGEST = 1e150
_DEGREE = math.pi / 180
_CONSTANTS = {
    **dict.fromkeys(("pi", "PI", "Pi", "M_PI", "π", "MATH_PI", "XM_PI", "UE_PI", "EIGEN_PI", "SIMD_PI"), math.pi),
    **dict.fromkeys(("M_PI_2", "FRAC_PI_2", "HALF_PI", "PiOver2", "XM_PIDIV2"), math.pi / 2),
    **dict.fromkeys(("M_PI_4", "FRAC_PI_4", "PiOver4", "XM_PIDIV4"), math.pi / 4),
    **dict.fromkeys(("TAU", "tau", "TWO_PI"), math.tau),
    **dict.fromkeys(("Deg2Rad", "DEG2RAD", "DEG_TO_RAD", "deg2rad"), _DEGREE),
}
_TO_DEGREES = ("Rad2Deg", "RAD2DEG", "RAD_TO_DEG")
# A function's name, without case or underscores: the unit that it takes, and the one that it hands on.
_UNIT_FUNCTIONS = {
    **dict.fromkeys(
        [
            "radians",
            "deg2rad",
            "degtorad",
            "toradian",
            "toradians",
            "btradians",
            "degreestoradians",
            "xmconverttoradians",
        ],
        ("degrees", "radians"),
    ),
    **dict.fromkeys(["degrees", "rad2deg", "radtodeg", "todegrees", "radianstodegrees"], ("radians", "degrees")),
}
_UNIT_TYPES = {"Deg": "degrees", "Degree": "degrees", "Rad": "radians", "Radian": "radians"}
_CASTS = {"float", "float32", "float64", "double", "f32", "f64"}
_FORMULAS = {"sin", "cos", "tan", "sind", "cosd", "asin", "acos", "atan", "atan2", "exp", "pow", "sqrt", "sinf", "cosf"}
_NORMALIZING = ("normalize", "normalized", "normalise", "normalised")
_CIRCULAR = {"sin": math.sin, "cos": math.cos}
_AXIS_OF = {
    name: tuple(float(f"{axis[0]}1") if letter == axis[1] else 0.0 for letter in "xyz")
    for tool in TOOLS.values()
    for name, axis in (each.split("=") for each in tool.axes.split())
}


def last_name(text: str) -> str:
    return re.split(r"\.|::|->", text)[-1]


def written(digits: str) -> Number:
    mantissa, _, exponent = digits.lower().replace("f", "e").partition("e")
    value = float(f"{mantissa}e{exponent or 0}")
    if not abs(value) < _LARGEST:
        raise ValueError(f"{quoted(digits)} is too large")
    decimals = len(mantissa.partition(".")[2])
    return Number(value, float(f"1e{min(max(float(exponent or 0) - decimals, -300), 0):.0f}") if decimals else 0.0)


def constant(text: str) -> Number | None:
    name = last_name(text)
    if name.lower() in ("nan", "nanf", "inf", "infinity"):
        raise not_finite(text)
    if name in _TO_DEGREES:
        return Number(1 / _DEGREE, unit="degrees", passed_as="degrees")
    return Number(_CONSTANTS[name], unit="radians", passed_as="radians") if name in _CONSTANTS else None


def not_finite(text: str) -> ValueError:
    return ValueError(f"{quoted(text)} is not a finite number (nan and inf describe no rotation)")


def named_axis(text: str) -> Group | None:
    """The unit vector that a name such as Vector3.up stands for, whatever namespace it is in."""
    starts = [0, *(match.end() for match in re.finditer(r"\.|::", text))]
    axis = next((_AXIS_OF[text[start:]] for start in starts if text[start:] in _AXIS_OF), None)
    return Group("(", [Number(part) for part in axis]) if axis else None


def combined(left: Number, sign: str, right: Number) -> Number:
    if sign == "/" and right.value == 0:
        raise ValueError("a number is divided by zero")
    value = left.value / right.value if sign == "/" else left.value * right.value
    if not abs(value) < _LARGEST:
        raise ValueError("a number is too large")
    if sign == "/" and right.unit == "radians":  # as in 0.5 * 180 / pi
        unit = None if left.unit else "degrees"
        return Number(value, unit=unit, passed_as=unit)
    unit, passed_as, name = left.unit or right.unit, left.passed_as or right.passed_as, left.name or right.name
    return Number(value, unit=unit, passed_as=passed_as, name=name, label=name)


def scaled_list(node: Node, factor: Number) -> bool:
    """Marks the units of a list that is multiplied by pi / 180 or its inverse. False for any other factor."""
    for worth, units in ((_DEGREE, ("degrees", "radians")), (1 / _DEGREE, ("radians", "degrees"))):
        if math.isclose(factor.value, worth):
            _give_units(node, *units)
            return True
    return False


def scaled_vector(node: Node, factor: Number) -> bool:
    """Multiplies a vector such as np.array([0, 0, 1]) by a number. False for anything else."""
    is_a_vector = isinstance(node, Call) and re.search(r"(?i)(array|vec(tor)?3?[df]?)$", node.word.text)
    numbers = [leaf for leaf in leaves(node) if isinstance(leaf, Number)]
    if not is_a_vector or len(numbers) != 3:
        return False
    for number in numbers:
        product = combined(number, "*", factor)
        number.value, number.step, number.unit, number.passed_as = product.value, 0.0, product.unit, product.passed_as
    return True


def _circular(name: str, angle: Number) -> Number | None:
    """A sine or a cosine, unless the angle looks like degrees and nothing says that it is."""
    function = _CIRCULAR.get(name.removesuffix("d").removesuffix("f"))
    in_degrees = name.endswith("d") or angle.unit == "degrees"
    if function and (in_degrees or angle.unit == "radians" or (not angle.unit and abs(angle.value) <= math.tau)):
        return Number(function(math.radians(angle.value) if in_degrees else angle.value))
    return None


def applied(call: Call) -> Node:
    """The value of a call to a function that is known here, or else the call itself."""
    name, number = last_name(call.word.text), scalar(call.group)
    if not call.group.count and name.lower() not in _FORMULAS:
        return call
    if units := _UNIT_FUNCTIONS.get(name.lower().replace("_", "")):
        is_a_type = call.word.text.startswith("Angle")  # Angle.degrees(30) converts nothing.
        _give_units(call.group, *((units[1], None) if is_a_type else units))
        return number or call.group
    if number and name in _UNIT_TYPES:
        number.unit = _UNIT_TYPES[name]
        return number
    if number and name.lower() in _CASTS:
        return number
    if number and name.lower() in ("sqrt", "sqrtf") and number.value >= 0:
        return Number(math.sqrt(number.value))
    if number and (value := _circular(name.lower(), number)):
        return value
    if name.lower() in _NORMALIZING and len(call.group.items) == 1 and call.group.count == 3:
        length = math.hypot(*(leaf.value for leaf in leaves(call) if isinstance(leaf, Number)))
        if length > 1 / _LARGEST and scaled_vector(call.group.items[0], Number(1 / length)):
            return call.group.items[0]
    if name.lower() in _FORMULAS and call.group.count < 3:
        raise ValueError(f"{quoted(call.word.text)} is a formula, and text is never evaluated: work it out first")
    return call


def _give_units(node: Node, unit: str, passed_as: str | None) -> None:
    for leaf in leaves(node):
        if isinstance(leaf, Number):
            if leaf.passed_as not in (None, unit):
                raise ValueError(f"an angle in {leaf.passed_as} is converted as if it were in {unit}: mend that first")
            leaf.unit, leaf.passed_as = leaf.unit or unit, passed_as
