#!/usr/bin/env python3
"""Redis transactions as a system: one input line in, one output line back.

Usage: adapter.py PORT, where PORT is that of a Redis server of your own on this machine.

Two clients share one key. The first runs transactions, and the second, the rival, reads and writes
behind its back. The key is new in each run of the adapter, so several can share a server. No other
key is touched.
"""

import socket
import sys
import uuid

KEY = f"vigor-example:{uuid.uuid4()}"

# Each input's client and command.
INPUTS = {
    "watch": ("first", ["WATCH", KEY]),
    "unwatch": ("first", ["UNWATCH"]),
    "multi": ("first", ["MULTI"]),
    "set": ("first", ["SET", KEY, "mine"]),
    "typo": ("first", ["STE", KEY, "mine"]),
    "exec": ("first", ["EXEC"]),
    "discard": ("first", ["DISCARD"]),
    "rival_set": ("rival", ["SET", KEY, "theirs"]),
    "rival_get": ("rival", ["GET", KEY]),
}


class Client:
    """One connection, which speaks as much of Redis's protocol as these commands need."""

    def __init__(self, port: int) -> None:
        self.stream = socket.create_connection(("127.0.0.1", port)).makefile("rwb")

    def call(self, *command: str) -> str:
        self.stream.write(f"{' '.join(command)}\r\n".encode())
        self.stream.flush()
        return self.reply()

    def line(self) -> str:
        line = self.stream.readline()
        if not line:
            raise ConnectionError("the server closed the connection")
        return line.decode().strip()

    def reply(self) -> str:
        """The next reply, as one word.

        A model has finitely many outputs, so what can grow without bound is left out: EXEC answers
        with a list that is as long as the transaction.
        """
        line = self.line()
        kind, rest = line[0], line[1:]
        if kind == "-":
            return "refused" if rest.startswith("EXECABORT") else "error"
        if kind == "*":
            for _ in range(int(rest)):
                self.reply()
            return "aborted" if rest == "-1" else "committed"
        if kind == "$":
            return "nothing" if rest == "-1" else self.line()
        return rest.lower()


def main(port: int) -> None:
    clients = {"first": Client(port), "rival": Client(port)}
    for line in sys.stdin:
        name = line.strip()
        if name == "reset":
            # RESET leaves any transaction and forgets what is watched.
            if clients["first"].call("RESET") != "reset":
                sys.exit("the server refuses RESET, which came with Redis 6.2")
            output = clients["rival"].call("SET", KEY, "theirs")
        elif name in INPUTS:
            client, command = INPUTS[name]
            output = clients[client].call(*command)
        else:
            sys.exit(f"unknown input {name!r}; the inputs are {', '.join(INPUTS)}")
        print(output, flush=True)
    clients["rival"].call("DEL", KEY)


if __name__ == "__main__":
    if len(sys.argv) != 2 or not sys.argv[1].isdecimal():
        sys.exit(__doc__)
    main(int(sys.argv[1]))
