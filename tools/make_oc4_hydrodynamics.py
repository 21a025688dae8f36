"""Compute the shipped OC4 coefficients with Capytaine 3, and write them in WAMIT's format.

pip install capytaine
python tools/make_oc4_hydrodynamics.py

The geometry is that of the members in nrel5mw-oc4.yaml. A third of the hull is meshed; symmetry gives the rest.
"""

from itertools import pairwise, product
from pathlib import Path

import capytaine
import numpy as np
import xarray as xr
from numpy.typing import ArrayLike, NDArray

from zetaload.files.atomic import write_text
from zetaload.files.versions import FORMAT_VERSION
from zetaload.turbine.floater import Floater, Member
from zetaload.turbine.library import load_turbine

FREQUENCIES = 0.025 * np.r_[2:20:2, 20:52, 52:80:2, 80:121:4]
HEADINGS = np.arange(0, 360, 15)
DEEP_WATER_FROM = 0.45  # rad/s: shorter waves do not feel the seabed
PANEL = 1.1  # m
GRAVITY = 9.80665
HEADING_LINE = f" OC4 DeepCwind, computed with Capytaine {capytaine.__version__}; format_version {FORMAT_VERSION}\n"


def revolved(outline: ArrayLike, sides: int, origin: ArrayLike, axis: ArrayLike, share: float = 1) -> capytaine.Mesh:
    """The surface that (radius, distance along the axis) points sweep out in `share` of a turn."""
    radius, distance = np.transpose(outline)
    step = 2 * np.pi / sides
    radius = radius * np.sqrt(step / np.sin(step))  # the polygon keeps the circle's area
    first = np.array([1.0, 0, 0]) if abs(axis[2]) == 1 else np.cross(axis, [0, 0, 1])
    first /= np.linalg.norm(first)
    angles = step * np.arange(round(sides * share) + 1)
    ring = np.outer(np.cos(angles), first) + np.outer(np.sin(angles), np.cross(axis, first))
    vertices = origin + radius[:, None, None] * ring + distance[:, None, None] * np.asarray(axis)
    number = np.arange(vertices[..., 0].size).reshape(vertices.shape[:2])
    faces = np.stack([number[:-1, :-1], number[:-1, 1:], number[1:, 1:], number[1:, :-1]], axis=-1)
    return capytaine.Mesh(vertices.reshape(-1, 3), faces.reshape(-1, 4).tolist())


def refined(*corners: tuple[float, float]) -> NDArray[np.float64]:
    """Points along straight stretches, closer towards each corner, where the flow changes fastest."""
    points = [corners[0]]
    for start, end in pairwise(np.array(corners, float)):
        count = max(3, round(np.linalg.norm(end - start) / PANEL))
        points += [start + (end - start) * (1 - np.cos(angle)) / 2 for angle in np.linspace(0, np.pi, count + 1)[1:]]
    return np.array(points)


def tube(member: Member, capped: bool) -> capytaine.Mesh:
    length = np.linalg.norm(np.subtract(member.end, member.start))
    outline = [(member.diameter / 2, distance) for distance in np.linspace(0, length, round(length / 2) + 1)]
    if capped:
        outline = [(0, 0), *outline, (0, length)]
    return revolved(outline, 8, member.start, np.subtract(member.end, member.start) / length).immersed_part()


def hull(floater: Floater, capped: bool) -> capytaine.FloatingBody:
    """The pontoons' ends lie against the columns: dry in the flow, but needed to close the volume."""
    main, upper, base, *pontoons = floater.members[0], *floater.members[2::3]
    up, centre = (0, 0, 1), (*base.start[:2], 0)
    keel, step = base.start[2], base.end[2]
    inner, outer, middle = upper.diameter / 2, base.diameter / 2, main.diameter / 2
    third = capytaine.Mesh.join_meshes(
        revolved(refined((0, keel), (outer, keel), (outer, step), (inner, step), (inner, 0)), 30, centre, up),
        revolved(refined((0, keel), (middle, keel), (middle, 0)), 18, (0, 0, 0), up, share=1 / 3),
        *(tube(member, capped) for member in pontoons),
    )
    # A lid on the inner water plane removes the irregular frequencies.
    lid = revolved([(radius, -0.01) for radius in np.linspace(0, 0.97 * inner, 5)], 18, centre, up)
    return capytaine.FloatingBody(
        mesh=capytaine.RotationSymmetricMesh(third, n=3),
        lid_mesh=capytaine.RotationSymmetricMesh(lid, n=3),
        dofs=capytaine.rigid_body_dofs(rotation_center=(0, 0, 0)),
        center_of_mass=(0, 0, 0),  # which leaves weight out of the hydrostatic stiffness
    )


def solve(body: capytaine.FloatingBody, frequency: float, depth: float) -> xr.Dataset:
    """In water of unit density, which is how WAMIT's files are scaled."""
    problems = {"omega": [frequency], "radiating_dof": list(body.dofs), "wave_direction": np.radians(HEADINGS)}
    water = {"rho": [1.0], "g": [GRAVITY], "water_depth": [depth if frequency < DEEP_WATER_FROM else np.inf]}
    solver = capytaine.BEMSolver(method="direct")
    return solver.fill_dataset(xr.Dataset(coords=problems | water), body, hydrostatics=False, progress_bar=False)


def main() -> None:
    floater = load_turbine("nrel5mw-oc4").floater
    body, closed = hull(floater, capped=False), hull(floater, capped=True)
    print(f"{body.mesh.nb_faces} panels displace {closed.mesh.volume:.0f} m3")
    modes = dict(enumerate(body.dofs, 1))
    # The hull is symmetric about y = 0, so motions in that plane do not couple with those out of it.
    pairs = {(i, j): {"influenced_dof": modes[i], "radiating_dof": modes[j]} for i, j in product(modes, modes)}
    pairs = {(i, j): pair for (i, j), pair in pairs.items() if (i + j) % 2 == 0}
    stiffness = closed.compute_hydrostatic_stiffness(rho=1.0, g=1.0)
    files = {".hst": [f"{i} {i} {stiffness.sel(pairs[i, i]).item():.6e}" for i in (3, 4, 5)], ".1": [], ".3": []}
    for frequency in FREQUENCIES:
        print(f"{frequency:.3f} rad/s", flush=True)
        result, period = solve(body, frequency, floater.water_depth).squeeze(), f"{2 * np.pi / frequency:.6g}"
        for (i, j), pair in pairs.items():
            added, damping = result.added_mass.sel(pair).item(), result.radiation_damping.sel(pair).item() / frequency
            files[".1"].append(f"{period} {i} {j} {added:.5g} {damping:.5g}")
        for (place, heading), (i, mode) in product(enumerate(HEADINGS), modes.items()):
            # Capytaine's time factor is exp(-i w t), WAMIT's exp(+i w t).
            load = np.conj(result.excitation_force.isel(wave_direction=place).sel(influenced_dof=mode).item()) / GRAVITY
            parts = f"{abs(load):.4g} {np.angle(load, deg=True):.1f} {load.real:.4g} {load.imag:.4g}"
            files[".3"].append(f"{period} {heading} {i} {parts}")
    for suffix, lines in files.items():
        write_text(Path(floater.wamit + suffix), HEADING_LINE + "\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
