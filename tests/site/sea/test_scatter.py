import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from zetaload.core.errors import InputError, ZetaloadWarning
from zetaload.site.log import Log
from zetaload.site.sea.scatter import read_scatter

# Each filled cell's slowest and fastest wind, hs, tp and share.
CELLS = [
    (4, 8, 0.5, 5, 0.2),
    (4, 8, 0.5, 7, 0.1),
    (4, 8, 1.5, 7, 0.1),
    (8, 12, 0.5, 5, 0.05),
    (8, 12, 1.5, 7, 0.3),
    (8, 12, 1.5, 9, 0.25),
]
FORMS = {
    "long": "wind_speed,hs,tp,probability\n6,.5,5,.2\n6,.5,7,.1\n6,1.5,7,.1\n10,.5,5,.05\n10,1.5,7,.3\n10,1.5,9,.25\n",
    "long, with ranges and hours": (
        "Design basis\n\nWind speed [m/s];Hs [m];Tp [s];Hours\n4-8;0-1;4-6;1752\n4-8;0-1;6-8;876\n4-8;1-2;6-8;876\n"
        "4-8;1-2;8-10;0\n8-12;<1;4-6;438\n8-12;1-2;6-8;2628,0\n8-12;1-2;>8;2190\n"
    ),
    "long, in other units": (
        "U (km/h)\tHm0 (cm)\tPeak period\tCount\n21.6\t50\t5\t4\n21.6\t50\t7\t2\n21.6\t150\t7\t2\n36\t50\t5\t1\n"
        "36\t150\t7\t6\n36\t150\t9\t5\n"
    ),
    "matrices": (
        "Wind speed 4-8 m/s\nHs\\Tp,5,7,9\n0.5,20,10,0\n1.5,0,10,0\n\n"
        "Wind speed 8-12 m/s\nHs\\Tp,5,7,9\n0.5,5,0,0\n1.5,0,30,25\n"
    ),
    "matrices with sums, gaps and decimal commas": (
        "Site A, 1990-2020;;;;\n4 < U <= 8;;;;\n;Tp [s];;;\nHs [m];4-6;6-8;8-10;Sum\n0-1;0,2;0,1;;0,3\n1-2;-;0,1;;0,1\n"
        "Sum;0,2;0,2;0;0,4\n;;;;\n8 < U <= 12;;;;\n;Tp [s];;;\nHs [m];4-6;6-8;8-10;Sum\n0-1;0,05;;;0,05\n"
        "1-2;;0,3;0,25;0,55\nSum;0,05;0,3;0,25;0,6\n"
    ),
    "matrices turned over, with spaces": (
        "U = 6\nTp/Hs 0.5 1.5\n9 0 0\n7 10 10\n5 20 0\nU = 10\nTp/Hs 0.5 1.5\n9 0 25\n7 0 30\n5 5 0\n"
    ),
    "matrices with the speed in a cell": (
        "Wind speed,6,,\nHs\\Tp,5,7,9\n0.5,20%,10%,\n1.5,,10%,\nWind speed,10,,\nHs\\Tp,5,7,9\n0.5,5%,,\n1.5,,30%,25%\n"
    ),
    "matrices with both edges of a height": (
        "6 m/s\nHs from,Hs to \\ Tp,5,7,9\n0,1,20,10,0\n1,2,0,10,0\n10 m/s\nHs from,Hs to \\ Tp,5,7,9\n0,1,5,0,0\n"
        "1,2,0,30,25\n"
    ),
    "matrices with both edges of a period": (
        "WS 6\nTp from,4,6,8\nHs \\ Tp to,6,8,10\n0.5,20,10,0\n1.5,0,10,0\nWS 10\nTp from,4,6,8\nHs \\ Tp to,6,8,10\n"
        "0.5,5,0,0\n1.5,0,30,25\n"
    ),
    "matrices with upper edges": (
        "U < 8\nHs\\Tp,<6,<8,<10\n<1,20,10,0\n<2,0,10,0\nU < 12\nHs\\Tp,<6,<8,<10\n<1,5,0,0\n<2,0,30,25\n"
    ),
    "one matrix with a column of speeds": "U,Hs \\ Tp,5,7,9\n6,0.5,20,10,0\n,1.5,0,10,0\n10,0.5,5,0,0\n,1.5,0,30,25\n",
}  # fmt: skip


@pytest.fixture
def read(tmp_path):
    def read(text, named=None, wind_height=None):
        (tmp_path / "scatter.csv").write_text(text, encoding="utf-8")
        return read_scatter(tmp_path / "scatter.csv", named or {}, wind_height, Log())

    return read


def cells(found):
    shares = found.weight / found.weight.sum()
    return np.array(sorted(zip(found.slowest, found.fastest, found.hs, found.tp, shares, strict=True)))


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_cells(read, form):
    assert cells(read(FORMS[form])) == pytest.approx(np.array(CELLS))


def test_a_workbook_has_a_sheet_for_each_speed(tmp_path):
    book = openpyxl.Workbook()
    for title, rows in {
        "U=6": [[20, 10, None], [None, 10, None]],
        "8-12 mps": [[5, None, None], [None, 30, 25]],
    }.items():
        sheet = book.create_sheet(title)
        for row in (["Hs\\Tp", 5, 7, 9], [0.5, *rows[0]], [1.5, *rows[1]]):
            sheet.append([None, *row])
    book.save(tmp_path / "scatter.xlsx")
    assert cells(read_scatter(tmp_path / "scatter.xlsx", {}, None, Log())) == pytest.approx(np.array(CELLS))


def test_columns_can_be_named(read):
    text = FORMS["long"].replace("wind_speed,hs,tp,probability", "a,b,c,d")
    named = {"wind_speed": "a", "hs": "b", "tp": "c", "weight": "d"}
    assert cells(read(text, named)) == pytest.approx(np.array(CELLS))


def test_a_mean_period_is_not_taken_for_the_peak_period(read):
    found = read(FORMS["matrices"].replace("Tp", "Tz"))
    assert np.isnan(found.tp).all()
    assert set(found.tz) == {5, 7, 9}


def test_waves_from_the_west_in_a_north_wind_run_anticlockwise_from_it(read):
    assert read("U,Hs,Tp,wind direction,wave direction,P\n8,1,6,360,270,1\n").misalignment == [90]
    assert read("U,Hs,Tp,Misalignment,P\n8,1,6,-45 to -15,1\n").misalignment == [-30]


def test_a_table_that_is_lumped_already_needs_no_probabilities(read):
    assert list(read("V,Hs,Tp\n4,1.1,5.8\n6,1.2,5.7\n").fastest) == [5, 7]


def test_one_matrix_holds_at_every_speed_with_a_warning(read):
    with pytest.warns(ZetaloadWarning, match="names no wind speed"):
        assert read("Hs\\Tp,5,7\n0.5,1,2\n1.5,3,4\n").fastest.min() >= 100


@pytest.mark.parametrize(
    ("form", "old", "new", "message"),
    [
        ("long", "probability", "x", "no column for weight"),
        ("long", "wind_speed", "x", "no column for wind_speed"),
        ("long", "wind_speed", "U10", "set `wind_height: 10`"),
        ("long", "hs,tp", "tp,hs", "heights in m are larger"),
        ("long", "1.5,9", "150,9", "line 7, column hs: 150"),
        ("long", "1.5,9", "1.5,", "line 7: tp has no value"),
        ("long", ".25", "-.25", "not a possible weight"),
        ("long", "hs,", "hs (fathoms),", "no known unit"),
        ("matrices", "Wind speed 8-12 m/s", "North", "a wind speed of its own"),
        ("matrices", "8-12", "4-8", "a wind speed of its own"),
        ("matrices", "Wind speed", "Wind at 10 m:", "set `wind_height: 10`"),
        ("matrices", "Wind speed", "U10 =", "set `wind_height: 10`"),
        ("matrices", "m/s", "knots", "in m/s"),
        ("matrices", "Tp,5", "Tp,five", "not the edges of classes"),
        ("matrices", "12 m/s\nHs\\Tp,5,7", "12 m/s\nHs\\Tp,5,?", "line 8: these numbers stand under no row"),
        ("matrices with upper edges", "30", "1.030", "thousands separator"),
        ("matrices", "Tp", "Te", "which one period"),
        ("matrices", "Hs", "Hs (ft)", "in metres"),
        ("matrices", "30,25", "30,x", "line 9: 'x' is no probability"),
        ("matrices", "0,30,25", "30,25", "line 9: its cells do not match"),
        ("matrices", "1.5,0,30,25", "l.5,0,30,25", "line 9"),
    ],
)
def test_a_faulty_table_is_refused(read, form, old, new, message):
    with pytest.raises(InputError, match=message):
        read(FORMS[form].replace(old, new))


@pytest.mark.filterwarnings("ignore::zetaload.ZetaloadWarning")
@given(
    st.sampled_from(list(FORMS.values())), st.integers(0, 200), st.integers(0, 9), st.text("0.,;-<\n sU", max_size=4)
)
def test_a_damaged_table_gives_seas_or_an_input_error(tmp_path_factory, text, start, length, insert):
    path = tmp_path_factory.mktemp("scatter") / "scatter.csv"
    path.write_text(text[:start] + insert + text[start + length :])
    try:
        found = read_scatter(path, {}, None, Log())
    except InputError as error:
        assert path.name in str(error)
    else:
        assert np.isfinite([found.weight, found.hs, found.slowest, found.fastest, np.fmax(found.tp, found.tz)]).all()


@pytest.mark.parametrize("first", ["0-1", "<1", "0,5-1"])
def test_a_long_table_keeps_its_outer_rows_among_classes_that_look_like_dates(tmp_path, first):
    heights = [first, "1-1,5", "1,5-2", "2-2,5", "3-3,5", "4-4,5", "5-5,5", ">5,5"]
    rows = [f"8-10;{height};8-9;{hours}\n" for hours, height in enumerate(heights, 1)]
    path = tmp_path / "scatter.csv"
    path.write_text("wind speed;Hs;Tp;hours\n" + "".join(rows))
    assert list(read_scatter(path, {}, None, Log()).weight) == [1, 2, 3, 4, 5, 6, 7, 8]


@pytest.mark.parametrize("label", ["2024-02-03 00:00:00", "2 and higher", "More"])
def test_a_last_row_whose_class_cannot_be_read_is_not_dropped(read, label):
    with pytest.raises(InputError, match="line 5: there must be one class"):
        read(f"Wind speed 8 m/s\nHs\\Tp,5,7,9\n0-1,20,10,0\n1-2,3,9,1\n{label},0,4,1\n")


def test_a_long_table_names_the_columns_that_it_does_not_read(tmp_path):
    log, path = Log(), tmp_path / "scatter.csv"
    path.write_text("U,Hs,Tp,hours,Direction\n6,1,5,20,30\n10,1,7,10,60\n")
    read_scatter(path, {}, None, log)
    assert any("'Direction' is not read" in note for note in log.notes)


def test_a_formula_without_its_result_is_not_taken_for_a_calm_cell_in_silence(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Wind speed 8 m/s"], ["Hs\\Tp", 5, 7], [0.5, 20, "=B3/2"], [1.5, 0, 10]):
        book.active.append(row)
    book.save(tmp_path / "scatter.xlsx")
    with pytest.warns(ZetaloadWarning, match="formulas without results, as in cell C3"):
        read_scatter(tmp_path / "scatter.xlsx", {}, None, Log())
