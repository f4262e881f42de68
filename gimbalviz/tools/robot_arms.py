"""The controllers of industrial arms."""

from gimbalviz.tools.record import FileColumns, Preset, Printout, Tool

_ROBODK = "third party: ran RoboDK"

TOOLS = (
    Tool(
        "kuka",
        "KUKA",
        _ROBODK,
        preset=Preset("ZYX", "A B C"),
        unit="degrees",
        labels="x y z a b c",
        calls="""
            E6POS POS FRAME | angles | kuka degrees rest beside=a
        """,
        columns=(FileColumns("a b c", "kuka", r"(?:.* )?(?:rist|rsol)(?: .*)?", unit="degrees"),),
        printouts=(Printout(r"\{ ?(?=X -?[\d.])", "{FRAME: ", "{"),),
    ),
    Tool(
        "fanuc",
        "FANUC",
        _ROBODK,
        preset=Preset("xyz", "W P R"),
        unit="degrees",
        labels="w p r",
        columns=(FileColumns("w p r", "fanuc", beside=r"\bz\b[^,]*, [^,]*\bw\b", unit="degrees"),),
    ),
    Tool("mitsubishi", "Mitsubishi", "third party", angles="xyz", unit="degrees", labels="x y z a b c"),
    Tool(
        "abb",
        "ABB",
        "third party",
        preset=Preset("ZYX", "z y x"),
        unit="degrees",
        quaternion="wxyz",
        pose_lines=((7, 3),),
        calls="""
            robtarget [3_4_4_6] | position wxyz rest
            OrientZYX( | angles | abb degrees
        """,
    ),
    Tool("yaskawa", "Yaskawa", "source", preset=Preset("xyz", "rx ry rz"), unit="degrees"),
    Tool("staubli", "Stäubli", _ROBODK, preset=Preset("XYZ", "rx ry rz"), unit="degrees"),
    Tool("mecademic", "Mecademic", "source", preset=Preset("XYZ", "alpha beta gamma"), unit="degrees"),
    Tool("kawasaki", "Kawasaki", "third party", preset=Preset("ZYZ", "O A T"), unit="degrees", labels="x y z o a t"),
    Tool(
        "ur",
        "Universal Robots",
        "source: the URScript manual",
        angles="rotvec",
        unit="radians",
        calls="""
            p( | position rotvec | radians
        """,
        columns=(FileColumns("3 4 5", "rotvec", "(?:.* )?tcp pose", unit="radians"),),
        caution="Its rx, ry, rz are a rotation vector in radians, and no Euler angles.",
    ),
)
