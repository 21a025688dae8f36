import pytest

from zetaload.core.errors import InputError
from zetaload.turbine.library import SHIPPED, load_turbine
from zetaload.turbine.storage import write_turbine


def test_the_nrel_5_mw_has_its_published_size():
    turbine = load_turbine("NREL5MW")
    assert (turbine.hub_height, turbine.rotor_radius) == (90, 63)


def test_a_turbine_is_written_as_it_was_read(tmp_path):
    write_turbine(load_turbine("nrel5mw"), tmp_path / "copy.yaml")
    assert (tmp_path / "copy.yaml").read_text() == SHIPPED["nrel5mw"].read_text()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("gear_ratio:", "gear_ration:", "drivetrain.gear_ration: unknown key; did you mean gear_ratio?"),
        ("  hub_mass: 56780.0\n", "", "rotor.hub_mass is missing"),
        ("mass: 240000.0", "mass: -1", "nacelle: mass must be above 0"),
        ("mass: 240000.0", "mass: heavy", "nacelle.mass is 'heavy'; give a number"),
        ("generator_efficiency: 0.944", "generator_efficiency: 94.4", "generator_efficiency must lie between"),
        ("0.1       5232.43", "0.1", "tower.beam.sections: row 2 has 4 values"),
        ("0.1       5232.43", "0.9       5232.43", "column fraction must rise"),
        ("5232.43", "5232,43", "decimal point"),
        ("[0.7004,", "[1.7004,", r"tower.beam.modes_x\[1\]: the coefficients of shape must sum to 1"),
        ("top_height: 87.6", "top_height: 50", "reaches the ground"),
        ("full_power_speed: 121.6805", "full_power_speed: 1e300", "far too large"),
        ("format_version: 1", "format_version: 99", "Upgrade zetaload"),
    ],
)
def test_a_mistake_is_named_with_its_key(tmp_path, old, new, message):
    text = SHIPPED["nrel5mw"].read_text()
    assert old in text
    (tmp_path / "own.yaml").write_text(text.replace(old, new))
    with pytest.raises(InputError, match=f"own.yaml.*{message}"):
        load_turbine(tmp_path / "own.yaml")


@pytest.mark.parametrize(("name", "message"), [("nrel15mw", "give .*nrel5mw"), ("Main.fst", "import-turbine")])
def test_an_unknown_turbine_is_refused(name, message):
    with pytest.raises(InputError, match=message):
        load_turbine(name)
