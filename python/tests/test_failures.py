import _thread
import itertools
import os
import pickle
import signal
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import omega_vigor as ov
import pandas as pd
import pytest
from support import EXAMPLES, VIGOR, infinitely_many_a

HUGE = " & ".join(f"GF {name}" for name in "abcdefghijk")

# A shell's background job, as this may be, starts with Ctrl-C ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)


class Counter:
    """A system with endless states."""

    inputs = ("up", "down")

    def reset(self):
        self.count = 0

    def step(self, input):
        self.count += 1 if input == "up" else -1
        return self.count


def failing_at(call, function, exception):
    calls = itertools.count(1)

    def failing(*arguments):
        if next(calls) == call:
            raise exception
        return function(*arguments)

    return failing


@pytest.mark.parametrize(
    "exception",
    [OSError("mine"), KeyboardInterrupt(), ov.LimitError("mine"), SystemExit(3)],
    ids=repr,
)
def test_a_teachers_exception_arrives_unchanged_and_the_journal_goes_on(
    exception, tmp_path
):
    options = {"letters": "a,b", "journal": tmp_path / "journal", "tests": 100}
    asked = set()
    teacher = failing_at(
        31, lambda *word: asked.add(word) or infinitely_many_a(*word), exception
    )
    with pytest.raises(type(exception)) as caught:
        ov.learn(teacher, **options)
    assert caught.value is exception and caught.traceback[-1].name == "failing"
    assert getattr(exception, "stats", None) is None
    assert (
        ov.learn(infinitely_many_a, **options).stats["journal_hits"] == len(asked) > 20
    )


def test_a_systems_and_a_logs_exceptions_arrive_unchanged(tmp_path):
    exception, machine = (
        ValueError("mine"),
        ov.model(EXAMPLES / "arbiters/slow.dot").to_aalpy(),
    )
    system = SimpleNamespace(
        reset=machine.reset_to_initial, inputs=machine.get_input_alphabet()
    )
    for work in [
        ov.model,
        lambda *given, **options: ov.check("GF g1", *given, **options),
    ]:
        system.step = failing_at(500, machine.step, exception)
        with pytest.raises(ValueError) as caught:
            work(system, journal=tmp_path / "journal")
        assert caught.value is exception
    assert ov.model(system, journal=tmp_path / "journal").stats["journal_hits"] > 400
    with pytest.raises(ValueError) as caught:
        ov.monitor(
            "G a",
            map(failing_at(2000, lambda _: {"a": 1}, exception), itertools.count()),
        )
    assert caught.value is exception


def test_errors_have_their_parts(tmp_path):
    (path := tmp_path / "bad.ltl").write_text("G(req ->\n  F & grant)")
    with pytest.raises(ov.InputError) as caught:
        ov.build(path)
    for error in [caught.value, pickle.loads(pickle.dumps(caught.value))]:
        assert (error.file, error.line, error.column) == (str(path), 2, 5)
        assert error.cause in str(error) and error.help in str(error)

    with pytest.raises(ov.LimitError, match="`max_queries`") as caught:
        ov.learn(EXAMPLES / "acb.json", answers="member", max_queries=300)
    assert caught.value.stats["queries"]["member"] == 300
    assert "unfinished" in caught.value.hypothesis.to_hoa()
    with pytest.raises(ov.LimitError) as caught:
        ov.model(SimpleNamespace(reset=int, step=str), "a,b", max_queries=20)
    assert caught.value.hypothesis.run(["b"]) == ["b"]

    answers = itertools.cycle([True, False, False])
    with pytest.raises(ov.ContradictionError, match="`votes=3`") as caught:
        ov.learn(lambda *_: next(answers), letters="a,b", recheck=1)
    [(question, first), (again, second)] = caught.value.clashes
    assert question == again and first != second


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda: ov.build(3), ov.InputError, "no specification"),
        (
            lambda: ov.build("a", max_state=3),
            ov.InputError,
            "did you mean `max_states`",
        ),
        (
            lambda: ov.build("a", max_states=-1),
            ov.InputError,
            "`max_states` cannot be -1",
        ),
        (lambda: ov.build("a", letters=[]), ov.InputError, "no letter"),
        (lambda: ov.build("missing.ltl"), ov.InputError, "missing.ltl"),
        (lambda: ov.build("a").value((["a"], [])), ov.InputError, "cycle is empty"),
        (lambda: ov.build("a").value(3), ov.InputError, "no word"),
        (lambda: ov.build("a").rank(-1), ov.InputError, "no state -1"),
        (lambda: ov.build("a").next(9, "a"), ov.InputError, "no state 9"),
        (
            lambda: ov.build("a").save("/no/folder.json"),
            ov.InputError,
            "folder does not exist",
        ),
        (lambda: ov.build("a").advise("a^w"), ov.InputError, "is finite"),
        (lambda: ov.learn(), ov.InputError, "no teacher"),
        (lambda: ov.learn(print), ov.InputError, "what the letters are"),
        (lambda: ov.learn("a", algorithm="tabel"), ov.InputError, "`table`"),
        (
            lambda: ov.learn(lambda *_: None, letters="a"),
            ov.TeacherError,
            "True or False",
        ),
        (
            lambda: ov.learn(SimpleNamespace(infix_rank=lambda *_: True), letters="a"),
            ov.TeacherError,
            "whole number",
        ),
        (
            lambda: ov.learn(
                SimpleNamespace(member=lambda *_: True, equivalent=lambda _: False),
                letters="a",
            ),
            ov.TeacherError,
            "return None",
        ),
        (
            lambda: ov.learn("GFa", equivalence=lambda _: "a^w"),
            ov.ContradictionError,
            "seems to be none",
        ),
        (lambda: ov.model(object(), "a"), ov.InputError, "no system"),
        (lambda: ov.model(Counter(), [1, "1"]), ov.InputError, "listed twice"),
        (lambda: ov.model(Counter(), max_depth=9), ov.LimitError, "`max_depth`"),
        (
            lambda: ov.check("a", EXAMPLES / "arbiters/slow.dot", ["r3"]),
            ov.InputError,
            "no input `r3`",
        ),
        (lambda: ov.check("a", []), ov.InputError, "no system"),
        (
            lambda: ov.monitor("G mss", pd.DataFrame({"ms": [1]})),
            ov.InputError,
            "did you mean `ms`",
        ),
        (lambda: ov.monitor("G a", [1]), ov.InputError, "row 1 is no"),
        (lambda: ov.monitor("G a", "missing.csv"), ov.InputError, "missing.csv"),
        (lambda: ov.run("missing.toml", "out"), ov.InputError, "missing.toml"),
    ],
)
def test_bad_arguments_are_explained(call, kind, message):
    with pytest.raises(kind, match=message):
        call()


def test_a_session_stays_on_its_thread():
    session = ov.Session("GFa")
    with ThreadPoolExecutor() as pool:
        with pytest.raises(ov.InputError, match="another thread"):
            pool.submit(session.hypothesis).result()
        assert (
            pool.submit(ov.learn, infinitely_many_a, letters="a,b")
            .result()
            .automaton.states
            == 2
        )
    assert session.learn().automaton == ov.build("GFa")


def endless_experiment(folder):
    config = "targets = [{ exec = 'sleep 600', offers = 'member' }, { family = 'each_letter', n = 12 }]"
    (folder / "grid.toml").write_text(f"algorithms = 'membership'\n{config}")
    ov.run(folder / "grid.toml", folder / "out", jobs=2)


def silent_pipe(folder):
    os.mkfifo(folder / "pipe")
    ov.monitor("G a", folder / "pipe")


ENDLESS = {
    "build": lambda _: ov.build(HUGE, max_states=10**9),
    "learn": lambda _: ov.learn(
        "GFa", answers="member", tests=10**15, max_queries=10**15
    ),
    "function": lambda _: ov.learn(
        tuple.__lt__, letters="a", tests=10**15, max_queries=10**15
    ),
    "model": lambda _: ov.model(
        SimpleNamespace(reset=int, step=str), "a", tests=10**15
    ),
    "rows": lambda _: ov.monitor("G a", itertools.repeat({"a": 1})),
    "pipe": silent_pipe,
    "run": endless_experiment,
}


@pytest.mark.parametrize("work", ENDLESS)
def test_ctrl_c_stops_work_that_would_never_end(work, tmp_path):
    # The timer can only fire if the work has let go of the interpreter's lock.
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        ENDLESS[work](tmp_path)
    if work == "run":
        # The stopped runs are not recorded as failed.
        assert (tmp_path / "out/results.jsonl").read_text() == ""


def test_long_work_shows_progress():
    lines = []

    def show(line):
        lines.append(line)
        if len(lines) == 2:
            raise TimeoutError

    ov.set_progress(show)
    try:
        with pytest.raises(TimeoutError):
            ENDLESS["learn"](None)
    finally:
        ov.set_progress(True)
    assert lines[0].startswith("queries: ") and lines[-1] is None


def test_the_command_has_the_programs_statuses_and_takes_ctrl_c():
    refused = subprocess.run(
        [VIGOR, "build", "--ltl", "G("], capture_output=True, check=False
    )
    assert refused.returncode == 2 and refused.stderr.startswith(b"error: --ltl:1:")
    arguments = [
        "learn",
        "-vv",
        "--ltl=GFa",
        "--answers=member",
        f"--tests={10**15}",
        f"--max-queries={10**15}",
    ]
    with subprocess.Popen([VIGOR, *arguments], stderr=subprocess.PIPE) as command:
        assert b"DEBUG" in command.stderr.readline()
        command.send_signal(signal.SIGINT)
        assert command.wait() == -signal.SIGINT
