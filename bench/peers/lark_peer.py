"""Times Lark's Earley parser. bench/suites/parsing.cpp describes the file that it reads."""

import sys
import time
from pathlib import Path

from lark import Lark


def main() -> None:
    word, start, *rules = Path(sys.argv[1]).read_text(encoding="ascii").splitlines()
    bodies: dict[str, list[str]] = {}
    for rule in rules:
        head, *body = rule.split()
        spelled = [f'"{symbol}"' if len(symbol) == 1 else symbol for symbol in body]
        bodies.setdefault(head, []).append(" ".join(spelled))
    grammar = "\n".join(f"{head}: {' | '.join(each)}" for head, each in bodies.items())
    parser = Lark(grammar, start=start, parser="earley", lexer="basic")
    began = time.process_time()
    parser.parse(word)
    print(time.process_time() - began)


if __name__ == "__main__":
    main()
