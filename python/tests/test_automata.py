import copy
import doctest
import html
import json
import math
import pickle
import subprocess
import sys
from fractions import Fraction

import omega_vigor as ov
import pytest
import spot
from support import EXAMPLES, RESPONSE, ROOT, cases, printed, program


@pytest.mark.parametrize("case", cases("named.jsonl"), ids=lambda case: case["name"])
def test_the_named_cases_equal_the_programs_results(case):
    spec = json.dumps(case["spec"])
    dpa = ov.build(spec)
    assert (dpa.states, dpa.classes) == (len(case["vigor"]["states"]), case["classes"])
    for state, wanted in enumerate(case["vigor"]["states"]):
        assert dpa.rank(state) == float(wanted["rank"])
        assert [dpa.next(state, letter) for letter in dpa.letters] == wanted["next"]
    for row in case["values"]:
        period, spoke = (
            tuple(map(Fraction, row[part])) for part in ["period", "spoke"]
        )
        wanted = ov.Value(row["accepted"], period, spoke)
        assert dpa.value(row["word"]) == ov.value(spec, row["word"]) == wanted
    word = case["explain"]["word"]
    for command in ["explain", "advise"]:
        [wanted] = program(command, "-", "-w", word, "--json", stdin=spec)
        assert getattr(dpa, command)(word) == getattr(ov, command)(spec, word) == wanted
    assert dpa.to_hoa() == printed("build", "-", "--format", "hoa", stdin=spec)
    assert pickle.loads(pickle.dumps(dpa)) == dpa


def test_every_form_of_a_specification_gives_one_automaton():
    dpa = ov.build(RESPONSE)
    hoa = EXAMPLES / "response.hoa"
    forms = [
        hoa,
        str(hoa),
        hoa.read_text(),
        spot.formula(RESPONSE),
        spot.translate(RESPONSE),
    ]
    forms += [dpa, dpa.to_json(), dpa.to_spot(), "G(F grant | !req) & (idle | !idle)"]
    forms.append(spot.formula("{[*]; req}[]-> F grant"))
    assert {ov.build(form) for form in forms} == {dpa}


def test_equality_is_that_of_languages_as_spot_sees_it():
    formulas = list(spot.randltl(2, 60, seed=1, tree_size=7, ltl_priorities="xor=0"))
    built = [(formula, ov.build(formula)) for formula in formulas]
    equal_pairs = 0
    for formula, dpa in built:
        assert spot.are_equivalent(dpa.to_spot(), formula)
        assert dpa == ov.build(spot.translate(formula, "parity", "deterministic"))
        for other_formula, other in built:
            assert (dpa == other) == spot.are_equivalent(formula, other_formula)
            equal_pairs += dpa == other
    assert len(built) < equal_pairs < len(built) ** 2
    assert (
        ov.build("GFa", letters="a,b")
        == ov.build("GFa", letters=["b", "a"])
        != ov.build("GFa")
    )


def test_values_are_ordered_and_words_have_several_forms():
    dpa = ov.build(RESPONSE)
    quick = dpa.value("cycle{{req}; {grant}}")
    assert (quick.accepted, quick.period) == (True, (0, Fraction(1, 2)))
    assert str(quick) == "(+1, (0, 1/2), (0, 0))"
    assert (
        quick
        == dpa.value(([], [{"req"}, "grant"]))
        == pickle.loads(pickle.dumps(quick))
    )
    assert (
        quick > dpa.value("cycle{{req}; {}; {grant}}") > dpa.value(([{"req"}], [set()]))
    )
    assert ov.build("X a").rank(0) == math.inf


def test_any_name_is_a_letter():
    names = ["log in", 'a"; b', "true", "cycle", "ε", "7", "x\\"]
    dpa = ov.build('GF "log in"', letters=names)
    assert [dpa.accepts(ov.Lasso(tuple(names), (name,))) for name in names] == [
        True
    ] + [False] * 6
    assert [row["letter"] for row in dpa.explain(names)["letters"]] == names
    assert ov.Monitor(dpa).step("log in").color == "green"
    assert dpa == copy.deepcopy(dpa)


def test_a_pickle_keeps_how_letters_are_read():
    dpa = pickle.loads(pickle.dumps(ov.build("G(x > 3 -> F ok)", open_as_false=True)))
    assert not dpa.accepts("x == 7; cycle{x == 0}")


def test_saved_files_are_the_programs(tmp_path):
    for extension in ["json", "hoa", "dot", "svg", "html", "txt"]:
        ours, theirs = (tmp_path / f"{name}.{extension}" for name in "ab")
        ov.build(RESPONSE).save(ours)
        printed("build", "--ltl", RESPONSE, "-o", theirs)
        assert ours.read_bytes() == theirs.read_bytes()


def test_a_notebook_gets_a_drawing_or_else_the_page():
    small, large = ov.build(RESPONSE), ov.build("GFa & GFb & GFc")
    assert small._repr_mimebundle_() == {"image/svg+xml": small.to_svg()}
    assert html.escape(large.to_html()) in large._repr_mimebundle_()["text/html"]
    table = ov.monitor("G ok", [{"ok": True, "id": "<b>"}], by="id")._repr_html_()
    assert "&lt;b&gt;" in table and "<b>" not in table


def test_the_other_packages_stay_optional():
    script = "import sys, omega_vigor as ov; ov.monitor('G a', [{'a': 1}]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"spot", "aalpy", "pandas", "numpy", "IPython"} & set(loaded)


def test_the_docs_and_the_docstrings_are_right(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    printed("examples", ".")
    page = (ROOT / "docs/python.md").read_text().replace("```", "")
    tests = [doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0)]
    for name, thing in [
        ("omega_vigor", ov),
        *((name, getattr(ov, name)) for name in ov.__all__),
    ]:
        assert thing.__doc__, name
        tests.append(
            doctest.DocTestParser().get_doctest(
                thing.__doc__, dict(vars(ov)), name, None, 0
            )
        )
    runner = doctest.DocTestRunner(
        optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    )
    results = [runner.run(test) for test in tests]
    assert (
        sum(r.failed for r in results) == 0 and sum(r.attempted for r in results) > 20
    )
