from datetime import timedelta
from fractions import Fraction

import numpy as np
import omega_vigor as ov
import pandas as pd
import pytest
from support import EXAMPLES, RESPONSE, ROOT, flags, program, read_lines

LOGS = ROOT / "tests/data/logs"
SERVICE = EXAMPLES / "service"
CASES = [
    *(
        (RESPONSE, path, {"window": 3})
        for path in sorted((EXAMPLES / "traces").iterdir())
    ),
    (
        (SERVICE / "requirements.ltl").read_text(),
        SERVICE / "log.jsonl",
        {"by": "session", "time": "time"},
    ),
    (
        'G("open ticket" -> F "check ticket")',
        LOGS / "cases.csv",
        {"by": "case:concept:name", "events": "concept:name", "time": "time:timestamp"},
    ),
    ("G(ask -> F ok)", LOGS / "delta.jsonl", {"missing": "hold"}),
    (
        "G(ask -> F[0:9] ok)",
        LOGS / "gaps.csv",
        {"time": "time", "tick": 1, "until_settled": True},
    ),
    (
        "G(open -> F close)",
        LOGS / "newest-first.csv",
        {"events": "event", "time": "time", "sort": True},
    ),
    ("G(level > 4.1 -> F drain)", LOGS / "numeric.csv", {}),
]


def unplaced(records, header=0):
    """Without the log's name, and with lines counted after its header."""

    def moved(record):
        return {
            key: moved(value)
            if isinstance(value, dict)
            else value - header
            if value and key.endswith("_line")
            else value
            for key, value in record.items()
            if key != "trace"
        }

    return [moved(record) for record in records]


@pytest.mark.parametrize(
    ("spec", "path", "options"), CASES, ids=[case[1].name for case in CASES]
)
def test_files_frames_and_dictionaries_equal_the_program(spec, path, options):
    wanted = program("monitor", "-", path, "--json", *flags(options), stdin=spec)
    assert ov.monitor(spec, path, **options) == wanted
    assert list(ov.monitor(spec, path, **options).to_pandas().columns) == list(
        wanted[0]
    )
    is_csv = path.suffix == ".csv"
    rows = (
        pd.read_csv(path).to_dict("records") if is_csv else read_lines(path.read_text())
    )
    frame = pd.json_normalize(rows)
    logs = [
        iter(rows),
        frame,
        frame.convert_dtypes(),
        frame.astype("category"),
        frame.astype(object),
    ]
    if (time := options.get("time")) and frame[time].dtype.kind != "i":
        timed = frame.assign(**{time: pd.to_datetime(frame[time])})
        logs += [timed, timed.set_index(time), timed.to_dict("records")]
    for log in logs:
        assert unplaced(ov.monitor(spec, log, **options)) == unplaced(
            wanted, header=is_csv
        )


@pytest.mark.parametrize(
    "cells",
    [
        pd.array([1, None, 2], dtype="Int8"),
        pd.array([1, None, 2], dtype="UInt64"),
        pd.array([1, None, 2], dtype="Float32"),
        pd.array(["1", None, "2"], dtype="string"),
        pd.array([True, None, False], dtype="boolean"),
        pd.Categorical([1, None, 2]),
        np.array([1, np.nan, np.inf]),
        np.array([np.int64(1), pd.NA, Fraction(2)], dtype=object),
        pd.to_timedelta(["1s", None, "2s"]),
    ],
    ids=lambda cells: str(cells.dtype),
)
def test_each_kind_of_column_has_its_missing_value(cells):
    frame, spec = (
        pd.DataFrame({"x": cells}),
        "GF x" if cells.dtype == "boolean" else "GF(x == 1)",
    )
    with pytest.raises(ov.InputError, match='missing="hold"') as caught:
        ov.monitor(spec, frame)
    assert (caught.value.file, caught.value.line) == ("frame", 2)
    for missing, green in [(False, 1), ("hold", 2)]:
        for log in [frame, frame.to_dict("records")]:
            assert ov.monitor(spec, log, missing=missing)[0]["colors"]["green"] == green


def test_numbers_keep_their_spelling():
    frame = pd.DataFrame(
        {"id": [2**63 + 1, 2**63 + 2], "x": np.float32([0.1, 0.3]), "y": [7.0, -0.5]}
    )
    runs = ov.monitor("G(x <= 0.1)", frame, by="id")
    assert [(run["run"], run["verdict"]) for run in runs] == [
        (str(2**63 + 1), "open"),
        (str(2**63 + 2), "violated"),
    ]
    assert [run["run"] for run in ov.monitor("G(x < 1)", frame, by="y")] == [
        "7",
        "-0.5",
    ]


def test_a_long_frame_equals_its_csv_file(tmp_path):
    draw, rows = np.random.default_rng(0), 40_000
    numbers = draw.normal(size=rows) * 10.0 ** draw.integers(-4, 14, size=rows)
    rounded = [
        round(number, places)
        for number, places in zip(numbers, draw.integers(5, size=rows))
    ]
    frame = pd.DataFrame(
        {"x": rounded, "id": draw.integers(9, size=rows).astype("uint8")}
    )
    frame.to_csv(tmp_path / "log.csv", index=False)
    ours, wanted = (
        ov.monitor("G(x > 0.5 -> F x < 0.25)", log, by="id")
        for log in [frame, tmp_path / "log.csv"]
    )
    assert unplaced(ours) == unplaced(wanted, header=1)
    names = [run["run"] for run in ov.monitor("G(id < 99)", frame, by="x")]
    assert list(map(float, names)) == list(dict.fromkeys(rounded))


def test_each_row_is_one_step():
    for rows in [*range(1, 10), 2**14, 2**14 + 1, 2**16]:
        assert ov.monitor("G a", pd.DataFrame({"a": [1] * rows}))[0]["length"] == rows


def test_several_logs_are_ranked_together():
    paths = sorted((EXAMPLES / "traces").iterdir())
    wanted = [
        run["place"] for run in program("monitor", "--ltl", RESPONSE, *paths, "--json")
    ]
    frames = {path.stem: pd.read_csv(path) for path in paths}
    assert [run["place"] for run in ov.monitor(RESPONSE, paths)] == wanted
    assert [
        (run["trace"], run["place"]) for run in ov.monitor(RESPONSE, frames)
    ] == list(zip(frames, wanted))


def test_a_tick_can_be_a_duration_and_an_empty_log_warns():
    frame = pd.DataFrame(
        {"at": pd.to_datetime([0, 5], unit="s", utc=True), "ok": [0, 1]}
    )
    assert (
        ov.monitor("GF ok", frame, time="at", tick=timedelta(seconds=0.5))[0]["length"]
        == 11
    )
    for log in [frame[:0], []]:
        with pytest.warns(ov.VigorWarning, match="has no steps") as caught:
            assert ov.monitor("GF ok", log)[0]["length"] == 0
        assert caught[0].filename == __file__


def test_a_monitor_steps_as_the_program_does():
    spec, path = "G(http.status >= 500 -> F http.status < 400)", SERVICE / "log.jsonl"
    *steps, whole = program("monitor", "--ltl", spec, path, "--json", "--steps")
    run = ov.Monitor(spec)
    for row, wanted in zip(read_lines(path.read_text()), steps, strict=True):
        with pytest.raises(ov.InputError, match="http.status"):
            run.step({"http": {"status": "none"}})
        assert run.step(row) == (wanted["rank"], wanted["color"], wanted["verdict"])
    assert (run.length, run.colors, run.score) == (
        whole["length"],
        whole["colors"],
        tuple(map(Fraction, whole["score"])),
    )
    assert run.worst_stretch == (
        whole["worst_stretch"]["first"],
        whole["worst_stretch"]["last"],
    )
    held = ov.Monitor("G(x < 5)", missing="hold")
    assert [held.step(row).color for row in [{"x": 1}, {}, {"x": 9}, {}]] == [
        "green"
    ] * 2 + ["black"] * 2


def test_an_experiment_has_the_programs_records(tmp_path):
    config = ROOT / "experiments/configs/paper.toml"
    ours = ov.run(config, out=tmp_path / "ours", jobs=2)
    summary = program("run", config, "--out", tmp_path / "theirs", "--json")
    theirs = pd.read_csv(tmp_path / "theirs/results.csv")
    counts = [name for name in theirs.columns if "seconds" not in name]
    pd.testing.assert_frame_equal(ours.to_pandas()[counts], theirs[counts])
    assert [row["queries_median"] for row in ours.summary] == [
        row["queries_median"] for row in summary
    ]
    assert len(ours.records) == len(theirs) and all(
        record["exact"] for record in ours.records
    )
