"""The structure, from ElastoDyn's files."""

import numpy as np

from zetaload.turbine.definition import Beam, BeamSections, Drivetrain, Mode, Nacelle
from zetaload.turbine.importer.deck_file import DeckFile


def read_blade(elastodyn: DeckFile) -> Beam:
    file = elastodyn.linked("BldFile(1)")
    fraction, twist, mass, flap, edge = file.table("NBlInpSt", "BlFract", "StrcTwst", "BMassDen", "FlpStff", "EdgStff")
    return Beam(
        BeamSections(
            fraction, mass * file.number("AdjBlMs"), flap * file.number("AdjFlSt"), edge * file.number("AdjEdSt"), twist
        ),
        modes_x=tuple(_mode(file, f"BldFl{n}Sh", f"BldFlDmp({n})", f"FlStTunr({n})") for n in (1, 2)),
        modes_y=(_mode(file, "BldEdgSh", "BldEdDmp(1)"),),
        elements=int(elastodyn.number("BldNodes")),
    )


def read_tower(elastodyn: DeckFile) -> Beam:
    file = elastodyn.linked("TwrFile")
    fraction, mass, fore_aft, side = file.table("NTwInpSt", "HtFract", "TMassDen", "TwFAStif", "TwSSStif")
    modes_x, modes_y = (
        tuple(_mode(file, f"Tw{way}M{n}Sh", f"Twr{way}Dmp({n})", f"{way}StTunr({n})") for n in (1, 2))
        for way in ("FA", "SS")
    )
    sections = BeamSections(
        fraction,
        mass * file.number("AdjTwMa"),
        fore_aft * file.number("AdjFASt"),
        side * file.number("AdjSSSt"),
        twist=np.zeros_like(fraction),
    )
    return Beam(sections, modes_x, modes_y, elements=int(elastodyn.number("TwrNodes")))


def read_nacelle(elastodyn: DeckFile) -> Nacelle:
    return Nacelle(
        mass=elastodyn.number("NacMass"),
        centre_of_mass=tuple(elastodyn.number(f"NacCM{axis}n") for axis in "xyz"),
        yaw_inertia=elastodyn.number("NacYIner"),
        yaw_bearing_mass=elastodyn.number("YawBrMass"),
        tilt=-elastodyn.number("ShftTilt"),
        overhang=-elastodyn.number("OverHang"),
        shaft_height=elastodyn.number("Twr2Shft"),
    )


def read_drivetrain(elastodyn: DeckFile, servodyn: DeckFile) -> Drivetrain:
    flexible = elastodyn.flag("DrTrDOF")
    return Drivetrain(
        gear_ratio=elastodyn.number("GBRatio"),
        gearbox_efficiency=elastodyn.number("GBoxEff") / 100,
        generator_inertia=elastodyn.number("GenIner"),
        generator_efficiency=servodyn.number("GenEff") / 100,
        stiffness=elastodyn.number("DTTorSpr") if flexible else None,
        damping=elastodyn.number("DTTorDmp") if flexible else 0.0,
    )


def _mode(file: DeckFile, shape: str, damping: str, tuner: str | None = None) -> Mode:
    coefficients = tuple(file.number(f"{shape}({power})") for power in range(2, 7))
    return Mode(coefficients, file.number(damping) / 100, file.number(tuner) if tuner else 1.0)
