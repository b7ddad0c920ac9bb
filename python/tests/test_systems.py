import json
import pickle
import random
import sys
import tempfile

import aalpy
import omega_vigor as ov
import pytest
from support import EXAMPLES, cases, printed, program, without_times

ARBITERS = EXAMPLES / "arbiters"
FAIR = ARBITERS / "fair.ltl"
INPUTS = ["idle", "r1", "r2", "r1+r2"]


def load(path):
    """AALpy reads only its own dialect of DOT, which the program writes."""
    with tempfile.NamedTemporaryFile(suffix=".dot") as file:
        printed("model", path, "-o", file.name)
        return aalpy.load_automaton_from_file(file.name, "mealy")


class CountedSUL(aalpy.AutomatonSUL):
    balance = 0

    def pre(self):
        self.balance += 1
        assert self.balance == 1
        super().pre()

    def post(self):
        self.balance -= 1


@pytest.mark.parametrize("spec", ["fair.ltl", "rules.ltl"])
@pytest.mark.parametrize("assume", [None, "GF idle"])
def test_the_arbiters_are_ranked_as_by_the_program(spec, assume):
    files = sorted(ARBITERS.glob("*.dot"))
    result = ov.check(ARBITERS / spec, files, assume=assume)
    wanted = program(
        "check",
        ARBITERS / spec,
        *files,
        "--json",
        *([f"--assume={assume}"] if assume else []),
    )
    assert result.table == wanted
    assert list(result.to_pandas().columns) == list(wanted[0])
    assert result.holds == all(row["holds"] for row in wanted) == bool(result)


@pytest.mark.parametrize(
    "case", cases("arbiters.jsonl"), ids=lambda case: case["model"]
)
def test_every_kind_of_system_has_the_cases_worst_run(case):
    path = EXAMPLES / case["model"]
    sul = CountedSUL(load(path))
    for system, verdict in [(path, "proved"), (load(path), "proved"), (sul, "tested")]:
        result = ov.check(case["ltl"], system, inputs=INPUTS)
        assert [str(part) for part in result.worst.period] == case["worst"]["period"]
        assert (result.holds, result.weakest.verdict) == (
            case["worst"]["accepted"],
            verdict,
        )
        assert list(result.typical.period) == case["typical"]["period"]
        spoke, period = result.worst.witness
        steps, machine = spoke + period * 3, load(path)
        outputs = machine.execute_sequence(
            machine.initial_state, [step.input for step in steps]
        )
        assert outputs == [step.output for step in steps]
    assert sul.balance == 0


def test_a_sul_is_asked_what_a_program_would_be(tmp_path):
    path = ARBITERS / "slow.dot"
    learned = ov.model(aalpy.AutomatonSUL(load(path)), INPUTS, seed=2, tests=200)
    served = f"'{sys.executable}' -m omega_vigor serve '{path}'"
    options = ["--inputs", ",".join(INPUTS), "--reset=reset", "--seed=2", "--tests=200"]
    dot = printed("model", "--system", served, *options, "--stats", tmp_path / "stats")
    assert learned.to_dot() == dot
    assert without_times(learned.stats) == without_times(
        json.loads((tmp_path / "stats").read_text())
    )


def test_a_model_goes_back_to_aalpy_with_its_own_objects():
    random.seed(0)
    machine = aalpy.generate_random_mealy_machine(20, [0, 1, 2], [(1, 2), None, 3.5])
    for system in [aalpy.AutomatonSUL(machine), machine]:
        learned = ov.model(system, inputs=[0, 1, 2])
        copy = pickle.loads(pickle.dumps(learned))
        assert copy == learned and aalpy.bisimilar(copy.to_aalpy(), machine)
        assert learned.run([2, 0]) == machine.execute_sequence(
            machine.initial_state, [2, 0]
        )
    assert ov.model(ARBITERS / "slow.dot") != ov.model(ARBITERS / "priority.dot")


def test_fewer_inputs_restrict_a_model():
    path = ARBITERS / "priority.dot"
    assert not ov.check(FAIR, path).holds
    with pytest.warns(ov.VigorWarning, match="holds at no step"):
        assert ov.check(FAIR, path, inputs=["idle", "r2"]).holds


def test_an_objects_dictionaries_are_compared():
    class Server:
        inputs = ("req", "idle")

        def reset(self):
            self.load = 0

        def step(self, input):
            self.load = min(self.load + 1, 3) if input == "req" else 0
            return {"ms": 80 * self.load}

    result = ov.check("G(ms < 200)", Server(), first_violation=True)
    spoke, period = result.worst.witness
    assert ov.SystemStep("req", {"ms": 240}, "black") in spoke + period
    assert (result.holds, result.weakest.verdict) == (False, "proved")
    assert "unfinished" in result.model.to_dot()
    ranked = ov.check(
        FAIR, {"unfair": load(ARBITERS / "priority.dot"), "fair": ARBITERS / "slow.dot"}
    )
    assert [(one.system, one.place) for one in ranked.findings] == [
        ("unfair", 2),
        ("fair", 1),
    ]
    assert ranked.weakest.system == "unfair" and "unfair" in ranked._repr_svg_()
