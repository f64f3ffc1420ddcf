"""Record what the seeds give for new exercises: `python -m tools.pin_exercises [BANK ...]`.

It only adds lines, since a recorded line is a promise to whoever has handed out a sheet.
"""

import hashlib
import json
import sys
from pathlib import Path

from pipelesson.exercises._seeds import given_values
from pipelesson.exercises.kinds import Numeric
from pipelesson_course.banks import Bank, lesson_banks

FOLDER = Path(__file__).resolve().parent.parent / "tests" / "pipelesson_course" / "pinned"


def pin_file(bank: Bank) -> Path:
    return FOLDER / f"{bank.topic}.txt"


def recorded(bank: Bank) -> dict[str, str]:
    path = pin_file(bank)
    lines = path.read_text("utf-8").splitlines() if path.exists() else []
    return dict(line.split(": ", 1) for line in lines)


def current(bank: Bank) -> dict[str, str]:
    """For each given value: what seeds 0 to 2 make it, and a digest of seeds 0 to 199."""
    pins = {}
    for question in bank.EXERCISES:
        if isinstance(question, Numeric):
            draws = [given_values(question, str(seed)) for seed in range(200)]
            for name in draws[0]:
                values = [draw[name] for draw in draws]
                digest = hashlib.sha256(json.dumps(values).encode()).hexdigest()[:12]
                pins[f"{question.id} {name}"] = f"{json.dumps(values[:3])} {digest}"
    return pins


def main(names: list[str]) -> None:
    for bank in lesson_banks().values():
        if not names or pin_file(bank).stem in names:
            pins = current(bank) | recorded(bank)
            text = "".join(f"{key}: {pin}\n" for key, pin in pins.items())
            pin_file(bank).write_text(text, "utf-8", newline="\n")
            print(f"{pin_file(bank).name}: {len(pins)} values")


if __name__ == "__main__":
    main(sys.argv[1:])
