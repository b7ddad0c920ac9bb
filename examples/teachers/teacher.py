#!/usr/bin/env python3
"""A teacher for "read and write both happen infinitely often". Copy it and change `answer`.

vigor learn --exec 'python3 examples/teachers/teacher.py'
"""

import json
import sys
from typing import Any

LETTERS = ["read", "write", "idle"]


def has_both(word: list[str]) -> bool:
    return "read" in word and "write" in word


def answer(query: dict[str, Any]) -> dict[str, Any]:
    kind = query["query"]
    if kind == "hello":  # List "member" alone if you know no ranks.
        return {"letters": LETTERS, "answers": ["member", "infix_rank"]}
    if kind == "member":  # Is spoke, then period for ever, in the language?
        return {"answer": has_both(query["period"])}
    if kind == "infix_rank":  # 0 if every loop that holds the infix is accepted.
        return {"rank": 0 if has_both(query["infix"]) else 1}
    return {"error": f"unknown query {kind}"}


for line in sys.stdin:
    # Standard output is for answers alone, and each must be flushed.
    print(json.dumps(answer(json.loads(line))), flush=True)
