"""What OpenFAST's channel codes, which the built-in solver shares, mean in words."""

import re

# Each key is a regular expression for a whole code. Its groups hold the numbers that the name shows.
_ROTOR = {
    r"Root(?:Myb|MFlp)(?P<blade>\d)": "{blade} root flapwise moment",
    r"Root(?:Mxb|MEdg)(?P<blade>\d)": "{blade} root edgewise moment",
    r"Root(?:Myc|MOoP)(?P<blade>\d)": "{blade} root out-of-plane moment",
    r"Root(?:Mxc|MIP)(?P<blade>\d)": "{blade} root in-plane moment",
    r"RootMz[bc](?P<blade>\d)": "{blade} root pitching moment",
    r"RootFxb(?P<blade>\d)": "{blade} root flapwise force",
    r"RootFyb(?P<blade>\d)": "{blade} root edgewise force",
    r"RootFxc(?P<blade>\d)": "{blade} root out-of-plane force",
    r"RootFyc(?P<blade>\d)": "{blade} root in-plane force",
    r"RootFz[bc](?P<blade>\d)": "{blade} root axial force",
    r"Spn(?P<place>\d)MLxb(?P<blade>\d)": "{blade} edgewise moment at gauge {place}",
    r"Spn(?P<place>\d)MLyb(?P<blade>\d)": "{blade} flapwise moment at gauge {place}",
    r"Spn(?P<place>\d)MLzb(?P<blade>\d)": "{blade} pitching moment at gauge {place}",
    r"A?B(?P<blade>\d)N(?P<place>\d+)Fx": "{blade} out-of-plane aerodynamic load at node {place}",
    r"A?B(?P<blade>\d)N(?P<place>\d+)Fy": "{blade} in-plane aerodynamic load at node {place}",
    r"(?:OoPDefl|TipDxc)(?P<blade>\d)": "{blade} tip out-of-plane deflection",
    r"(?:IPDefl|TipDyc)(?P<blade>\d)": "{blade} tip in-plane deflection",
    r"TipDxb(?P<blade>\d)": "{blade} tip flapwise deflection",
    r"TipDyb(?P<blade>\d)": "{blade} tip edgewise deflection",
    r"(?:BldPitch|BlPitch|PtchPMzc|PtchPMzb)(?P<blade>\d)": "{blade} pitch angle",
    r"Azimuth": "rotor azimuth",
    r"RotSpeed|LSSTipVxa": "rotor speed",
    r"Rt(?:Aero|Fld)Fxh": "aerodynamic thrust",
    r"Rt(?:Aero|Fld)Mxh": "aerodynamic torque",
    r"Rt(?:Aero|Fld)Pwr": "aerodynamic power",
    r"RtTSR": "tip-speed ratio",
}
_DRIVETRAIN = {
    r"RotThrust|LSS(?:hft|Gag)Fx[as]": "rotor thrust",
    r"RotTorq|LSShftTq|LSS(?:hft|Gag)Mx[as]": "main shaft torque",
    r"RotPwr|LSShftPwr": "rotor power",
    r"LSS(?:Tip|Gag)Mya": "main shaft rotating bending moment about y",
    r"LSS(?:Tip|Gag)Mza": "main shaft rotating bending moment about z",
    r"LSS(?:Tip|Gag)Mys": "main shaft tilt moment",
    r"LSS(?:Tip|Gag)Mzs": "main shaft yaw moment",
    r"HSShftTq": "high-speed shaft torque",
    r"GenSpeed|HSShftV": "generator speed",
    r"GenTq": "generator torque",
    r"GenPwr": "electrical power",
    r"NacYaw|YawPzn": "nacelle yaw angle",
}
_TOWER = {
    r"YawBrMx[pn]": "tower top side-side moment",
    r"YawBrMy[pn]": "tower top fore-aft moment",
    r"YawBrMz[pn]": "tower top yaw moment",
    r"YawBrFx[pn]": "tower top fore-aft force",
    r"YawBrFy[pn]": "tower top side-side force",
    r"YawBrFz[pn]": "tower top axial force",
    r"YawBrTAxp": "tower top fore-aft acceleration",
    r"YawBrTAyp": "tower top side-side acceleration",
    r"TTDspFA|YawBrTDxt": "tower top fore-aft deflection",
    r"TTDspSS|YawBrTDyt": "tower top side-side deflection",
    r"TwHt(?P<place>\d)MLxt": "tower side-side moment at gauge {place}",
    r"TwHt(?P<place>\d)MLyt": "tower fore-aft moment at gauge {place}",
    r"TwHt(?P<place>\d)MLzt": "tower torsion at gauge {place}",
    r"TwrBsMxt": "tower base side-side moment",
    r"TwrBsMyt": "tower base fore-aft moment",
    r"TwrBsMzt": "tower base torsion",
    r"TwrBsFxt": "tower base fore-aft force",
    r"TwrBsFyt": "tower base side-side force",
    r"TwrBsFzt": "tower base axial force",
}
_SUPPORT = {
    **{f"Ptfm{motion}": f"platform {motion}" for motion in ("surge", "sway", "heave", "roll", "pitch", "yaw")},
    r"FairTen(?P<place>\d+)": "fairlead tension of line {place}",
    r"AnchTen(?P<place>\d+)": "anchor tension of line {place}",
    r"-?ReactMxss": "mudline side-side moment",
    r"-?ReactMyss": "mudline fore-aft moment",
    r"-?ReactMzss": "mudline torsion",
    r"-?ReactFxss": "mudline fore-aft force",
    r"-?ReactFyss": "mudline side-side force",
    r"-?ReactFzss": "mudline axial force",
    r"HydroFxi": "water's fore-aft force",
    r"HydroFyi": "water's side-side force",
    r"HydroMxi": "water's side-side moment",
    r"HydroMyi": "water's fore-aft moment",
    r"B1WvsFxi": "wave force in surge",
    r"B1WvsFzi": "wave force in heave",
    r"B1WvsMyi": "wave moment in pitch",
}
_ENVIRONMENT = {
    r"Wind\dVelX": "longitudinal wind speed",
    r"Wind\dVelY": "lateral wind speed",
    r"Wind\dVelZ": "vertical wind speed",
    r"Wave\dElev": "sea surface elevation",
}
_NAMES = _ROTOR | _DRIVETRAIN | _TOWER | _SUPPORT | _ENVIRONMENT


def plain_name(code: str) -> str:
    """The words for a channel's code, in any letter case, or "" if the code is unknown.

    RootMyb1 is "blade root flapwise moment". Only the other blades are numbered: "blade 2 root flapwise moment".
    """
    for pattern, name in _NAMES.items():
        if match := re.fullmatch(pattern, code.strip(), re.IGNORECASE):
            numbers = {key: int(digits) for key, digits in match.groupdict().items()}
            blade = numbers.pop("blade", 1)
            return name.format(blade="blade" if blade == 1 else f"blade {blade}", **numbers)
    return ""
