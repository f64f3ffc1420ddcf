"""One student's work on one exercise: all that an answer box does, with no box."""

import functools
import re
import textwrap
import time
from html import escape
from typing import Any

from pipelesson.exercises._exercise import ChoiceExercise, Exercise, NumericExercise, get
from pipelesson.exercises._feedback import Feedback
from pipelesson.exercises._markup import to_html
from pipelesson.exercises._record import Entry, in_words, storable
from pipelesson.exercises._seeds import Seed, seed_text
from pipelesson.exercises.kinds import Question

# A web page builds every box again each time that a cell is run.
_from_course = functools.lru_cache(maxsize=256)(get)
_html = functools.lru_cache(maxsize=256)(to_html)


class Attempt:
    """Call an action, show `view()`, and store `entry` under `key` unless it is None.

    >>> attempt = Attempt("start.python")
    >>> attempt.check("27").correct
    True
    >>> attempt.entry["status"]
    'correct'
    """

    feedback: Feedback | None

    def __init__(self, id: str | Question, seed: Seed = None) -> None:
        self._first_seed = seed_text(seed)
        self.original = (_from_course if isinstance(id, str) else get)(id, self._first_seed)
        self.key = storable(self.original.id + ("" if seed is None else f"@{self._first_seed}"))
        self.entry: Entry | None = None
        self._set(self._first_seed)

    @property
    def title(self) -> str:
        """The first words of the prompt, without its Markdown."""
        plain = re.sub(r"\$[^$]*[\\^_][^$]*\$", "…", self.original.prompt.split("\n\n")[0])
        return textwrap.shorten(re.sub(r"[*`$]", "", plain), 80, placeholder=" …")

    def follow(self, entry: Entry | None) -> None:
        """Take up a stored entry, or start afresh. The answer is marked again, by today's rules."""
        if entry == self.entry:
            return
        self.entry = entry
        self._set(entry["seed"] if entry else self._first_seed)
        if entry is None:
            return
        if entry["given"] != _given(self.exercise):
            if entry["answer"]:
                self._note = f"This question has changed since you answered “{entry['answer']}”."
            return
        self._answer, self._status = entry["answer"], entry["status"]
        self._shown = min(entry["hints"], len(self.exercise.hints))
        if self._answer and self._status:
            self.feedback = self.exercise.check(self._answer)
            self._status = self.feedback.status
        elif self._status:
            self._note = f"{in_words(entry)} That was its last check."

    def type(self, text: str) -> None:
        """Keep a text without marking it. The mark of an earlier text goes."""
        if storable(text) != self._answer:
            self._answer, self._status, self._note, self.feedback = storable(text), "", "", None
            self._record()

    def check(self, answer: Any) -> Feedback:
        """Mark a text, or else a cell's variable or function, which never displaces a text."""
        if is_text := isinstance(answer, str):
            self._answer = answer = storable(answer)
        feedback = self.exercise.check(answer)
        if is_text or not self._answer:
            self._status = "" if feedback.status == "blank" else feedback.status
        elif feedback.status == "blank":
            return feedback
        self._is_repeat = self.feedback is not None and self.feedback.message == feedback.message
        self.feedback, self._note = feedback, ""
        self._tries += 1
        if is_text or feedback.status != "blank":
            self._record()
        return feedback

    def show_more(self) -> None:
        """The next hint, then the solution, then neither. A right answer skips the hints."""
        hints = len(self.exercise.hints)
        if self._shown > hints:
            self._shown = 0
        else:
            self._shown = hints + 1 if self.feedback else self._shown + 1
        self._record()

    def renumber(self) -> None:
        """Draw other numbers for the same question."""
        last = int(self._seed) if self._seed and self._seed.isdecimal() else 0
        for seed in map(str, range(last % 10**9 + 1, last % 10**9 + 51)):
            if get(self.original.question, seed).prompt != self.exercise.prompt:
                self._set(seed)
                self._record()
                return

    def view(self) -> dict[str, Any]:
        """What to show. `question`, `reply` and `help` are HTML, and the rest is plain text."""
        exercise = self.exercise
        kind, prompt, options, placeholder = "program", exercise.prompt, {}, ""
        if isinstance(exercise, ChoiceExercise):
            kind, prompt, options = "choice", exercise.stem, exercise.options
        elif isinstance(exercise, NumericExercise):
            unit = exercise.unit.removeprefix("Δ")
            kind = "number"
            placeholder = f"{f'in {unit}' if unit else 'a number'}, {exercise.precision}"
        shown, label = self._help()
        return {
            "kind": kind,
            "key": self.key,
            "title": self.title,
            "question": _html(f"**Exercise.** {prompt}"),
            "options": options,
            "placeholder": placeholder,
            "answer": self._answer if not options or self._answer in options else "",
            "reply": self._reply(),
            "drawing": None if self.feedback is None else self.feedback.drawing,
            "help": _html("\n\n".join(shown)),
            "help_label": label,
            "can_renumber": isinstance(exercise, NumericExercise) and exercise.varies,
            "entry": self.entry,
            "blank": self._blank(),  # for a page that keeps a text before Python has loaded
        }

    def _set(self, seed: str | None) -> None:
        self._seed = seed
        is_first = seed == self._first_seed
        self.exercise = self.original if is_first else get(self.original.question, seed)
        self.feedback = None
        self._answer = self._status = self._note = ""
        self._shown = self._tries = 0
        self._is_repeat = False

    def _blank(self) -> Entry:
        seed, given = self._seed and storable(self._seed), _given(self.exercise)
        return Entry(seed=seed, given=given, answer="", status="", solved=False, hints=0, time=0)

    def _record(self) -> None:
        before, entry = self.entry or self._blank(), self._blank()
        entry["answer"], entry["status"], entry["time"] = self._answer, self._status, before["time"]
        entry["solved"] = bool(self.feedback or before["solved"])
        entry["hints"] = min(self._shown, len(self.exercise.hints))
        if entry != self.entry:
            # Later than what it replaces, even if that came from a computer with a fast clock.
            entry["time"] = round(max(time.time(), entry["time"] + 0.001), 3)
            self.entry = entry

    def _reply(self) -> str:
        feedback = self.feedback
        if feedback is None and not self._note:
            return ""
        status = self._status if feedback is None else feedback.status
        text = escape(self._note if feedback is None else feedback.message)
        if self._is_repeat and feedback is not None:  # so that the same words are seen to be new
            text = f"<b>Try {self._tries}.</b> {text}"
        return f'<p class="mathjax_ignore {status}">{text}</p>'

    def _help(self) -> tuple[list[str], str]:
        """The hints asked for so far, or else the solution; and what there is to ask for next."""
        hints, shown = self.exercise.hints, self._shown
        if shown > len(hints):
            return ["**Worked solution**", self.exercise.solution], "Hide solution"
        has_hint = shown < len(hints) and not self.feedback
        return (
            [f"**Hint {number}.** {hint}" for number, hint in enumerate(hints[:shown], 1)],
            f"Hint {shown + 1} of {len(hints)}" if has_hint else "Show solution",
        )


def _given(exercise: Exercise) -> dict[str, str]:
    """What a stored answer was an answer to: the numbers drawn, or a choice's options."""
    values = exercise.options if isinstance(exercise, ChoiceExercise) else exercise.given
    return {name: storable(str(value)) for name, value in values.items()}
