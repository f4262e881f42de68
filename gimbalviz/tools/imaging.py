"""Computer vision, photogrammetry and microscopy."""

from gimbalviz.tools.record import FileColumns, NamedFrame, Preset, Printout, Tool

NO_SYMMETRY = "Crystal symmetry is not applied: equivalent orientations count as different. orix and MTEX apply it."
_WORLD_TO_CAMERA = "COLMAP and solvePnP store the rotation from the world to the camera, which is the inverse of this."
_OPENCV = f"{_WORLD_TO_CAMERA} Its world is taken to be Y down, like the camera. If yours is Z up, use opencv-z-up."

TOOLS = (
    Tool(
        "opencv",
        "OpenCV",
        "ran 5.1",
        angles="rotvec",
        unit="radians",
        flat="rows",
        frames=(
            NamedFrame("opencv", "OpenCV", "RDF", "camera", "COLMAP's format page", _OPENCV, world="Y down"),
            NamedFrame(
                "opencv-z-up",
                "OpenCV Z-up",
                "FLU/RDF",
                "camera",
                "Isaac Lab's conversions",
                _WORLD_TO_CAMERA,
                world="Z up",
            ),
        ),
        namespaces="cv cv2",
        calls="""
            Rodrigues( rvec rvecs r_vec rot_vec | rotvec | radians
            data= <data | rows | beside=opencv,cols
            data= <data | rotvec | radians beside=rvec
            !data= !<data | rotvec | radians
            Mat_ !Matx33d !Matx33f !Rodrigues( | rows
            !Quatd !Quatf | wxyz
        """,
        printouts=(
            Printout(r"(Rodrigues\([^\n]{1,300}?\))\[0\]", r"\1", "Rodrigues"),
            Printout(r"\bCV_\w{1,8}", " ", "CV_"),
            Printout(r"""\btype_id["']? ?[:=] ?"opencv-matrix",?|<dt>\w</dt>""", " ", "opencv-matrix"),
        ),
        builds_on="numpy",
    ),
    Tool(
        "colmap",
        "COLMAP",
        "source: its format page",
        quaternion="wxyz",
        pose_lines=((7, 0), (8, 1), (9, 1)),
        frames=(NamedFrame("colmap", "COLMAP", "RDF", "camera", "its format page", _OPENCV),),
        reminder="COLMAP's rotation goes from the world to the camera. Invert it for the camera's pose.",
        inverse_if=r"\bimage id\b.*\btx\b.*\bcamera id\b",
        inverse_because="COLMAP, which writes the rotation from the world to the camera",
        caution="Its files have w first, and pycolmap has it last.",
    ),
    Tool(
        "pycolmap",
        "pycolmap",
        "ran 4.2",
        "Python",
        angles="rotvec",
        unit="radians",
        quaternion="xyzw",
        flat="rows",
        namespaces="pycolmap",
        calls="""
            Rotation3d( | xyzw
            Rotation3d( | rotvec | radians
            Rotation3d( Rigid3d( | rows
            Rigid3d( Sim3d( | pose
        """,
        builds_on="numpy",
    ),
    Tool(
        "arkit",
        "ARKit",
        "source: ARCamera and WorldAlignment",
        unit="radians",
        quaternion="xyzw",
        flat="columns",
        printed="columns",
        frames=(
            NamedFrame("arkit", "ARKit", "RUB", "camera", "ARCamera.transform, with the phone held in landscape"),
            NamedFrame(
                "arkit-heading",
                "ARKit heading",
                "EUS/RUB",
                "camera",
                "WorldAlignment.gravityAndHeading",
                world="compass",
            ),
        ),
        builds_on="simd",
    ),
    Tool(
        "pytorch3d",
        "PyTorch3D",
        "source: its notes on cameras",
        "Python",
        unit="radians",
        quaternion="wxyz",
        frames=(
            NamedFrame(
                "pytorch3d",
                "PyTorch3D",
                "LUF",
                "camera",
                "its notes on cameras",
                "A camera's R goes from the world to the view for row vectors. So as printed it is the camera's "
                "pose, and needs no inverting.",
            ),
        ),
        calls="""
            euler_angles_to_matrix( | angles | intrinsic{} radians
            !quaternion_to_matrix( | wxyz
            !axis_angle_to_matrix( | rotvec | radians
        """,
        printouts=(Printout(r"\btorch\.Size\(\[[\d, ]{1,12}\]\)", " ", "torch.Size"),),
    ),
    Tool(
        "omega-phi-kappa",
        "Omega, phi, kappa",
        "third party: photogrammetry's usual Rx Ry Rz",
        preset=Preset("XYZ", "omega phi kappa"),
        unit="degrees",
        frames=(NamedFrame("omega-phi-kappa", "Omega phi kappa", "ENU/RUB", "camera", "custom: zeros look down"),),
        words="opk",
        labels="omega phi kappa",
        # Metashape and MicMac write the matrix from the world to the camera, whose axes may be others.
        columns=(FileColumns("omega phi kappa", "omega-phi-kappa", other_matrix=True),),
        caution="This is the turn from the camera to the world. Textbooks' M is its transpose.",
    ),
    Tool(
        "bunge",
        "Bunge (crystals)",
        "ran orix",
        preset=Preset("ZXZ", "phi1 Phi phi2", passive=True),
        quaternion="wxyz",
        words="mtex orix",
        calls="""
            .byEuler( | angles | bunge radians
        """,
        reminder=NO_SYMMETRY,
    ),
    Tool(
        "relion",
        "RELION (cryo-EM)",
        "source",
        preset=Preset("ZYZ", "rot tilt psi", passive=True),
        unit="degrees",
        words="rln",
        columns=(FileColumns("rot tilt psi", "relion", "rln angle", unit="degrees"),),
    ),
)
