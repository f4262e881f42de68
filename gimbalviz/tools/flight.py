"""Autopilots, and libraries for navigation."""

from gimbalviz.tools.record import Z_DOWN, Z_UP, FileColumns, NamedFrame, Preset, Printout, Tool

TOOLS = (
    Tool(
        "aerospace",
        "Aerospace",
        "ran PX4's matrix library",
        preset=Preset("ZYX", "yaw pitch roll", world=Z_DOWN),
        quaternion="wxyz",
        frames=(NamedFrame("aerospace", "Aerospace", "NED/FRD", "model", "AirSim's conversion"),),
    ),
    Tool(
        "px4",
        "PX4",
        "ran its matrix library",
        "C++",
        Preset("xyz", "roll pitch yaw", world=Z_DOWN),
        unit="radians",
        shows_degrees=True,
        quaternion="wxyz",
        frames=(NamedFrame("px4", "PX4", "NED/FRD", "model", "its VehicleAttitude message", typical=True),),
        calls="""
            ?Eulerf( | angles | px4 radians
            !Quatf( | wxyz
            !Dcmf( | rows
        """,
        builds_on="pymavlink",
        columns=(FileColumns("0 1 2 3", "wxyz", "q|q d", r"\bdelta q reset\b|\bquat reset counter\b|\brollspeed\b"),),
        time_unit="us",
    ),
    Tool(
        "pymavlink",
        "MAVLink",
        "ran pymavlink 2.4",
        "Python",
        angles="px4",
        unit="radians",
        quaternion="wxyz",
        flat="rows",
        words="mavlink",
        inverses="inversed",
        calls="""
            ATTITUDE | angles | px4 radians rest
            ATTITUDE_QUATERNION | wxyz | rest
            ?Quaternion( QuaternionBase( | [wxyz]
            !Quaternion( QuaternionBase( | (angles) | px4 radians
            !.from_euler( | angles | px4 radians
            !.from_euler312( | x,y,z | ZXY radians
            !.from_axis_angle( | (axis) angle | radians
            !Matrix3( QuaternionBase( | (rows)
            MAVLink_attitude_message( | other angles rest | px4 radians
            MAVLink_attitude_target_message( | other other (wxyz) rest
            MAVLink_attitude_quaternion_message( | other wxyz rest
        """,
        printouts=(
            Printout(r"""['"]mavpackettype['"]: ['"](\w{1,40})['"],""", r"\1", "mavpackettype"),
            Printout(r"""['"]?repr_offset_q['"]? ?: [\[(][0., ]{1,40}[\])]""", " ", "repr_offset_q"),
        ),
    ),
    Tool(
        "jsbsim",
        "JSBSim",
        "source: its output's property names",
        angles="ZYX",
        world=Z_DOWN,
        columns=(
            FileColumns("psi theta phi", "flight ZYX", beside=r"\b(?:fcs|jsbsim|altitude asl|q bar|velocities)\b"),
        ),
        time_unit="s",
    ),
    Tool(
        "crazyflie",
        "Crazyflie",
        "source: the firmware's log variables",
        unit="degrees",
        quaternion="xyzw",
        world=Z_UP,
        columns=(
            FileColumns(
                "yaw pitch roll", "flight ZYX", "(?:.* )?(?:stabilizer|state estimate)", "", "degrees", "pitch"
            ),
            FileColumns("yaw pitch roll", "flight ZYX", "", r"\bcrazyflie\b", "degrees", "pitch"),
        ),
        time_unit="ms",
        caution="It logs minus the pitch.",
    ),
    Tool(
        "garmin",
        "Garmin G1000",
        "third party: its flight logs",
        angles="ZYX",
        unit="degrees",
        world=Z_DOWN,
        columns=(
            FileColumns("hdg pitch roll", "flight ZYX", "", r"\b(?:lcl date|gnd spd|alt msl|lat ac)\b", "degrees"),
        ),
    ),
    Tool(
        "edgetx",
        "EdgeTX",
        "third party: its telemetry logs",
        angles="ZYX",
        columns=(FileColumns("yaw ptch roll", "flight ZYX", ""),),
    ),
    Tool(
        "navpy",
        "NavPy",
        "ran 1.0",
        "Python",
        angles="ZYX",
        unit="radians",
        quaternion="wxyz",
        namespaces="navpy",
        calls="""
            angle2dcm( | angles | intrinsic{} order=ZYX radians inverse
            angle2quat( | angles | intrinsic{} order=ZYX radians
            ?quat2dcm( | scalar (vector) | inverse
            ?quat2angle( | scalar (vector)
            !dcm2angle( !dcm2quat( | rows
        """,
        printouts=(Printout(r"\brotAngle1=([^,\n]{1,60}), ?rotAngle2=([^,\n]{1,60}), ?rotAngle3=", r"\1, \2, "),),
        builds_on="numpy",
        caution="Its matrices go from the navigation frame to the body: they are the transpose of its quaternions'.",
    ),
    Tool(
        "ahrs",
        "AHRS (Python)",
        "ran 0.4",
        "Python",
        angles="xyz",
        unit="radians",
        quaternion="wxyz",
        flat="rows",
        namespaces="ahrs",
        calls="""
            ?Quaternion( !q2R( !q2euler( !q2rpy( | [wxyz]
            !DCM( | (rows)
            !DCM( | x,y,z | XYZ radians
            !.from_rpy( !.from_angles( !rpy2q( !angles= | angles | xyz radians
            !DCM_of_rpy( | angles | ZYX radians
            !euler= | turns | intrinsic{} radians
            !axang= !.from_axisangle( !.from_axang( | axis angle | radians
            !axang2quat( | (axis) angle | radians
            !.from_q( !.from_quaternion( | (wxyz)
            !.from_DCM( !.to_DCM( | same
        """,
        printouts=(
            Printout(r"\bDCM\(rpy=", "DCM_of_rpy("),  # which, unlike its other rpy, begins with z
            Printout(r"""\border=["']S["']""", "xyzw"),
        ),
        builds_on="numpy",
    ),
)
