"""Small files of our own making, in each layout and as people save them."""

import datetime
import gzip
import io

import numpy as np
import openpyxl
import pytest
from pytest import approx

import windload
from windload.formats import source
from windload.formats.datafile import DataFile
from windload.formats.headings import component_of, height_in, meaning_of

TIMES = [datetime.datetime(2024, 1, 12, 22) + datetime.timedelta(hours=hours) for hours in range(5)]
SPEEDS, DIRECTIONS = [5.5, 6.25, 9.5, 7.0, 6.75], [90, 99, 180, 270, 360]


def table(stamp="%Y-%m-%d %H:%M:%S", row="{t},{s},{d}", head="Time,Speed (m/s),Direction", scale=1):
    rows = zip(TIMES, SPEEDS, DIRECTIONS, strict=True)
    return "\n".join([head, *(row.format(t=t.strftime(stamp), s=s * scale, d=d) for t, s, d in rows)]) + "\n"


def workbook():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Notes on the mast"])
    sheet = book.create_sheet("Data")
    for row in (["Mast 3"], [], ["Time", "Speed (m/s)", "Direction"], *zip(TIMES, SPEEDS, DIRECTIONS, strict=True)):
        sheet.append(row)
    book.save(stream)
    return stream.getvalue()


JMA_HEAD = (
    "ダウンロードした時刻：2024/02/01 10:00:00\n\n,港,港,港,港,港\n年月日時"
    + ",風速(m/s)" * 5
    + "\n,,,風向,風向,\n,,品質情報,,品質情報,均質番号"
)
SAME = {
    "plain": table(),
    "utf-16": table().encode("utf-16"),
    "bom and crlf": table().replace("\n", "\r\n").encode("utf-8-sig"),
    "carriage returns": table().replace("\n", "\r"),
    "cp1252": table(head="Zeit,Windgeschwindigkeit [m/s],Windrichtung [°]").encode("cp1252"),
    "decimal commas": table().replace(",", ";").replace(".", ","),
    "quoted decimal commas": table(row='{t},"{s}",{d}').replace(".", ","),
    "tabs": table().replace(",", "\t"),
    "blanks": table(row="  {t}   {s}  {d} ", head="Time  Speed (m/s)  Direction"),
    "title and blank rows": "Mast 3, January 2024,\n2024,,\n\n" + table().replace("\n", "\n\n"),
    "repeated header and footer": table().replace("2024-01-13 01", "Time,Speed (m/s),Direction\n2024-01-13 01")
    + "Total,35,\n",
    "units row": table(head="Time,Speed,Direction\n,km/h,deg", scale=3.6),
    "unit in the name": table(head="Time,WindSpeedKMH,WindDirDegrees", scale=3.6),
    "day first": table("%d/%m/%Y %H:%M"),
    "month first": table("%m/%d/%y %I:%M %p"),
    "year first": table("%y/%m/%d %H:%M"),
    "month name": table("%d-%b-%Y %H:%M"),
    "japanese": table("%Y年%m月%d日 %H時"),
    "zone": table("%Y-%m-%dT%H:%M:%S+09:00"),
    "digits": table("%Y%m%d%H%M"),
    "hour 24": table().replace("2024-01-13 00", "2024-01-12 24"),
    "date and time apart": table("%Y-%m-%d,%H:%M", head="Date,Time,Speed (m/s),Direction"),
    "date and hour": table("%Y-%m-%d,%H", head="Date,Hour,Speed (m/s),Direction"),
    "date and hhmm": table("%d.%m.%Y,%H%M", head="Date,Time,Speed (m/s),Direction").replace(",0000", ",0"),
    "day of the year": table("%Y,%j,%H%M", head="Year,DOY,hhmm,Speed (m/s),Direction"),
    "gzip": gzip.compress(table().encode()),
    "workbook": workbook(),
    "toa5": table(
        row='"{t}",1,{s},{d}',
        head='"TOA5","x"\n"TIMESTAMP","RECORD","WS_ms_Avg","WindDir"\n"TS","RN","m/s","Deg"\n"","","Avg","Smp"',
    ),
    "nrg": table(
        row="{t}\t{s}\t{d}",
        head="NRG Systems\n"
        + "Height:\t33.79\n" * 250
        + "Data\nTimestamp\tCh1_Anem_30.00m_N_Avg_m/s\tCh2_Vane_28.00m_N_Avg_deg",
    ),
    "windographer": table(
        row="{t}\t{s}\t{d}",
        head="Created by Windographer 4\n\nElevation = 0 m\n\nDate/Time\tSpeed 40 m [m/s]\tDirection 38 m [°]",
    ),
    "ndbc old": table("%y %m %d %H", "{t} {d} {s} 99.0", "YY MM DD hh WD WSPD GST"),
    "ndbc new": table(
        "%Y %m %d %H %M", "{t} {d} {s} MM", "#YY  MM DD hh mm WDIR WSPD GST\n#yr  mo dy hr mn degT m/s m/s"
    ),
    "hindcast": table("%Y %m %d %H", "{t} {s} {d}.", " A HINDCAST\nYEAR M D H W10 D10"),
    "jma": table("%Y/%m/%d %H:%M:%S", "{t},{s},8,{d},8,1", JMA_HEAD).replace(",180,", ",南,").encode("cp932"),
}


def climate(content, **options):
    return windload.analyse_climate(content.encode() if isinstance(content, str) else content, **options)


@pytest.mark.parametrize("name", SAME)
def test_the_same_table_however_it_is_saved(name):
    found = climate(SAME[name])
    (channel,) = found.channels
    assert (found.start, channel.time_of_max, channel.valid, channel.valid_directions) == (
        "2024-01-12 22:00",
        "2024-01-13 00:00",
        5,
        5,
    )
    assert (channel.mean.magnitude, channel.direction_at_max.magnitude) == approx((7.0, 180))


def test_paths_bytes_uploads_and_small_chunks_agree(tmp_path, monkeypatch):
    content = ("time,speed (m/s)\n" + "".join(f"{600 * row},{row % 17}.5\n" for row in range(900))).encode()
    (path := tmp_path / "data").write_bytes(content)
    found = [windload.analyse_climate(given).to_json() for given in (path, content, DataFile("data", content))]
    monkeypatch.setattr(source, "CHUNK", 997)
    assert {*found} == {windload.analyse_climate(path).to_json()}


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (table("01/0%w/2024 %H:%M"), {}, "--date-order"),
        (table(head="Time,a,b"), {}, "--columns"),
        (table(head="in knots or mph\nTime,Speed,Direction"), {}, "--unit"),
        (table(head="Time,Speed (furlong/day),Direction"), {}, "--unit"),
        (table().replace("6.25", "6,25"), {}, "line 3: found 4 cells"),
        (table(), {"unit": "kN"}, "a force"),
        (table(), {"sheet": "Data"}, "no effect"),
        (workbook(), {"sheet": "Dta"}, "did you mean|choices are"),
        (table(), {"columns": "speed=nothing"}, "there is no column"),
        (table("%Y-%m-%d"), {}, "share a time"),
        ("", {}, "empty"),
        ("only words\n", {}, "no rows of numbers"),
        (bytes(range(256)) * 4, {}, "not a text table"),
        (b"PK\x03\x04" + bytes(80), {}, "damaged"),
        (gzip.compress(table().encode())[:-12], {}, "damaged"),
    ],
    ids=range(15),
)
def test_an_ambiguous_or_broken_file_is_told_why(content, options, message):
    with pytest.raises(windload.InputError, match=message):
        climate(content, **options)


def test_options_override_what_is_found():
    found = climate(
        table("01/0%w/2024 %H:%M", head="Time,a,b"),
        columns="speed_10m,direction",
        unit="kn",
        date_order="dmy",
        missing="9.5",
    )
    (channel,) = found.channels
    assert (found.start[:7], channel.valid, channel.height.magnitude) == ("2024-05", 4, 10)
    assert channel.max.magnitude == approx(7 * 1852 / 3600)


def test_what_is_skipped_is_told():
    found = climate(
        table(row="{t} {s} {d}", head="Date Time Speed Direction").replace(" 6.25", "").replace("9.5", "ice")
    )
    assert found.channels[0].max.magnitude == 7  # never the direction that slipped into the gap
    assert [notice.code for notice in found.notices][:3] == ["unit-assumed", "unreadable-cells", "skipped-rows"]


def test_jmas_monthly_maxima_make_annual_ones():
    head = JMA_HEAD.replace("年月日時", "年月").replace("風速", "最大風速")
    rows = "".join(
        f"\n{year}/{month},{year - 1990 + month},8,南,8,1" for year in range(2000, 2006) for month in range(1, 13)
    )
    found = windload.analyse_extremes((head + rows).encode("cp932"))
    assert [one.speed.magnitude for one in found.maxima] == [22, 23, 24, 25, 26, 27]


def test_eastward_and_northward_parts_make_a_speed_and_direction():
    (channel,) = climate("valid_time,u10,v10\n2024-01-01,-5.130,14.095\n2024-01-02,1,1\n").channels
    assert (channel.max.magnitude, channel.direction_at_max.magnitude, channel.height.magnitude) == approx(
        (15, 160, 10), abs=0.01
    )


@pytest.mark.parametrize(
    ("name", "statistic", "height"),
    [
        ("Spd80mNStd", "std", 80),
        ("spd80mnstd", "std", 80),
        ("SPD80MNMAX", "max", 80),
        ("WS_10min_Avg", "mean", None),
        ("Speed 100 ft", "mean", 30.48),
        ("maxwindspeed", "max", None),
        ("windgust", "gust", None),
    ],
)
def test_headings(name, statistic, height):
    assert (meaning_of(name, "").statistic, height_in(name)) == (statistic, height)
    assert meaning_of("Current speed", "m/s") is None


def test_components_are_found_in_their_names():
    names = ("Ux", "U_y", "w (m/s)", "u_10m", "p2_v_m_per_s", "u_y-5_z10", "Ts", "u_std")
    assert [(component_of(name) or [None])[0] for name in names] == ["u", "v", "w", "u", "v", "u", None, None]


def test_a_turbsim_series_takes_its_points_from_its_header():
    head = "---TurbSim---\n 2 nComp - components\n 2 nPoints - points\n 1 RefPtID\nPointyi Pointzi\n"
    head += "(m) (m)\n 0 10\n 0 20 ! 0 30\n---\nElapsed Time a b c d\n"
    rows = "".join(f"{row / 2} {8 + np.sin(row):.3f} 0 {9 + np.cos(row):.3f} 0 NaN NaN\n" for row in range(1200))
    record = windload.analyse_record((head + rows).encode())
    assert [
        (s.height.magnitude, round(s.blocks[0].mean_speed.magnitude, 2), s.blocks[0].sigma_w) for s in record.sensors
    ] == [(10, 8, None), (20, 9, None)]
