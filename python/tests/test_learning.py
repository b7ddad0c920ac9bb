import itertools
import json
import math
import sys

import omega_vigor as ov
import pytest
import spot
from support import (
    EXAMPLES,
    RESPONSE,
    cases,
    flags,
    infinitely_many_a,
    printed,
    without_times,
)

INF_A = ov.build("GFa", letters=["a", "b"])


def program_stats(tmp_path, *arguments):
    printed("learn", *arguments, "--stats", tmp_path / "stats.json")
    return without_times(json.loads((tmp_path / "stats.json").read_text()))


@pytest.mark.parametrize("case", cases("named.jsonl"), ids=lambda case: case["name"])
def test_a_specification_is_learned_with_the_programs_queries(case, tmp_path):
    (spec := tmp_path / "spec.json").write_text(json.dumps(case["spec"]))
    for options in [{}, {"algorithm": "family", "counterexamples": "linear"}]:
        learned = ov.learn(spec, **options)
        assert learned.automaton == ov.build(spec)
        assert without_times(learned.stats) == program_stats(
            tmp_path, spec, *flags(options)
        )


@pytest.mark.parametrize(
    "options", [{"seed": 3, "tests": 300}, {"error": 0.1, "exhaustive": 4}]
)
def test_a_function_is_asked_what_a_program_would_be(options, tmp_path):
    spec, asked = EXAMPLES / "paper/response.json", []
    dpa = ov.build(spec)
    learned = ov.learn(
        lambda *word: asked.append(word) or dpa.accepts(word),
        letters="a,b,c",
        **options,
    )
    served = f"'{sys.executable}' -m omega_vigor serve '{spec}' --answers member"
    assert without_times(learned.stats) == program_stats(
        tmp_path, "--exec", served, *flags(options)
    )
    assert learned.automaton == dpa
    assert (
        len(asked)
        == learned.stats["queries"]["member"] + learned.stats["confirming_queries"]
    )


def test_a_teacher_gets_its_own_letters():
    learned = ov.learn(lambda spoke, period: max(period) % 2 == 0, letters=range(3))
    assert learned.automaton.letters == ["0", "1", "2"]
    assert learned.automaton.accepts(([1], [1, 2])) and not learned.automaton.accepts(
        ([2], [0, 1])
    )


def test_an_object_answers_each_kind_of_query():
    class Teacher:
        letters = ("a", "b")

        def infix_rank(self, spoke, infix):
            return 0 if "a" in infix else 1

        def predominant_suffix(self, word):
            return len(word) - "".join(word).rfind("a") - 1 or 1

        def congruent(self, left, right):
            return True

        def equivalent(self, hypothesis):
            words = [((), ("a",)), ((), ("b",)), ((), ("a", "b")), (("a",), ("b",))]
            return next(
                (w for w in words if hypothesis.accepts(w) != ("a" in w[1])), None
            )

    learned = ov.learn(Teacher(), algorithm="table")
    assert (learned.automaton, learned.stats["verdict"]) == (INF_A, "proved")
    assert [kind for kind, count in learned.stats["queries"].items() if not count] == [
        "member"
    ]
    assert (
        ov.learn(Teacher(), answers=["infix_rank"], tests=50).stats["verdict"]
        == "tested"
    )


def test_ranks_can_be_infinite_and_negative():
    class StartsWithA:
        def infix_rank(self, spoke, infix):
            return (
                math.inf
                if not spoke + infix
                else -2
                if (spoke + infix)[0] == "a"
                else -1
            )

    assert ov.learn(StartsWithA(), letters="a,b").automaton == ov.build(
        "a", letters="a,b"
    )


def test_spot_can_be_the_equivalence_oracle():
    formula = spot.formula("G(a -> X(!a U b)) & GFa")

    def by_spot(session):
        word = session.hypothesis().to_spot().exclusive_word(spot.translate(formula))
        if word is None:
            return None
        word.use_all_aps(spot.translate(formula).ap_vars())
        return str(word)

    learned = ov.learn(formula, answers=["member"], equivalence=by_spot)
    assert learned.automaton == ov.build(formula)
    assert learned.stats["queries"]["equivalent"] == 0 < learned.stats["rounds"]


def test_an_oracle_asks_through_the_session():
    def short_words(session):
        hypothesis = session.hypothesis()
        words = (((), period) for period in itertools.product("ab", repeat=3))
        return next(
            (w for w in words if session.member(w) != hypothesis.accepts(w)), None
        )

    def teacher(spoke, period):
        return set(period) == {"a", "b"}

    learned = ov.learn(teacher, letters="a,b", equivalence=short_words)
    assert learned.automaton == ov.build("GFa & GFb", letters="a,b")


@pytest.mark.parametrize(
    "options", [{}, {"answers": ["member"]}, {"answers": ["infix_rank"]}]
)
def test_a_driven_session_equals_learn(options):
    spec = EXAMPLES / "paper/a-seq.json"
    with ov.Session(spec, **options) as session:
        while (word := session.find_counterexample()) is not None:
            session.refine(word)
        assert session.table() and session.stats["verdict"] == "unfinished"
        learned = session.finish()
    whole = ov.learn(spec, **options)
    assert (learned.automaton, learned.stats["queries"]) == (
        whole.automaton,
        whole.stats["queries"],
    )
    with pytest.raises(ov.InputError, match="closed"):
        session.hypothesis()


def test_examples_are_known_answers_or_all_that_there_is():
    examples = [("a^w", True), (([], ["a", "b"]), True), ("ab^w", False)]
    fitted = ov.learn(examples=examples, letters="a,b")
    assert (fitted.automaton, fitted.stats["verdict"]) == (INF_A, "fitted")
    assert (
        ov.learn(infinitely_many_a, letters="a,b", examples=examples).stats["examples"]
        == 3
    )


def test_a_specification_is_learned_over_a_models_inputs():
    for case in cases("arbiters.jsonl"):
        learned = ov.learn(case["ltl"], model=EXAMPLES / case["model"])
        assert learned.automaton == ov.build(json.dumps(case["over_inputs"]))
    assert ov.learn(RESPONSE).automaton == ov.build(RESPONSE)
