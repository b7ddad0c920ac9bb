"""A learner of your own: Angluin's L* for the rank of a word's predominant suffix.

It writes queries of the teacher protocol to standard output, and reads vigor's answers.
"""

import json
import sys
from functools import cache
from itertools import count
from typing import Any

Word = tuple[str, ...]


def ask(query: str, **fields: Any) -> Any:
    print(json.dumps({"query": query, **fields}), flush=True)
    return json.loads(sys.stdin.readline())


@cache
def rank(word: Word) -> Any:
    cut = len(word) - ask("predominant_suffix", word=word)["length"] if word else 0
    return ask("infix_rank", spoke=word[:cut], infix=word[cut:])["rank"]


def hypothesis(letters: list[str], suffixes: list[Word]) -> list[dict[str, Any]]:
    """One state for each row of the observation table."""
    words: list[Word] = []
    numbers: dict[tuple[Any, ...], int] = {}

    def state_of(word: Word) -> int:
        row = tuple(rank(word + suffix) for suffix in suffixes)
        if row not in numbers:
            numbers[row] = len(words)
            words.append(word)
        return numbers[row]

    state_of(())
    # The list of words grows while it is read.
    return [
        {"rank": rank(word), "next": [state_of((*word, letter)) for letter in letters]}
        for word in words
    ]


def main() -> None:
    hello = ask("hello", protocol=1)
    letters = hello["letters"]
    alphabet = {key: hello[key] for key in ("propositions", "letters") if key in hello}
    suffixes: list[Word] = [()]
    while True:
        states = hypothesis(letters, suffixes)
        header = {"format": "vigor-dpa", "version": 1, "initial": 0}
        reply = ask("equivalent", automaton={**header, **alphabet, "states": states})
        if reply["answer"]:
            return
        # Follow the counterexample to the first wrong rank, and add all suffixes up to there.
        spoke, period = reply["spoke"], reply["period"]
        word: Word = ()
        state = 0
        for i in count(-len(spoke)):
            letter = spoke[i] if i < 0 else period[i % len(period)]
            word, state = (*word, letter), states[state]["next"][letters.index(letter)]
            if states[state]["rank"] != rank(word):
                break
        suffixes += [word[i:] for i in range(len(word)) if word[i:] not in suffixes]


main()
