"""Each student's feedback, the class report, and the written answers."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from html import escape
from statistics import median

from pipelesson.exercises._feedback import Feedback
from pipelesson_classroom._questions import Problem
from pipelesson_classroom.homework._pages import numbered, page, text, who
from pipelesson_classroom.marking._scores import Result
from pipelesson_course.banks import Reasoning

_SLIPS_SHOWN, _PROBLEMS_SHOWN = 10, 16  # as many as fit one page
_HEADINGS = {"correct": "Right.", "wrong": "Not right.", "blank": "No answer."}


def feedback(title: str, result: Result) -> str:
    sheet, hand_in = result.sheet, result.hand_in
    body = f"<h1>{escape(title)}</h1><h2>Feedback for {who(sheet.student)}</h2>"
    if hand_in is None:
        body += "<p>No answers of yours have been marked. Ask your instructor.</p>"
    else:
        waiting = result.points.count(None)
        body += f"<p><b>{result.total or 0} of {len(sheet.problems)} right.</b>"
        body += f" {waiting} could not be scored: ask your instructor.</p>" if waiting else "</p>"
        items = [
            _marked(problem, hand_in.answers.get(problem.id, ""), verdict)
            for problem, verdict in zip(sheet.problems, result.verdicts, strict=True)
        ]
        if sheet.written and hand_in.written.strip():
            quote = f"<blockquote>{escape(hand_in.written)}</blockquote>"
            items.append(f"{text(sheet.written.prompt)}{quote}<p>Your instructor marks this.</p>")
        body += "".join(numbered(number, item) for number, item in enumerate(items, 1))
    return page(f"{title}: feedback for {sheet.student.label}", body, "feedback")


def _marked(problem: Problem, answer: str, verdict: Feedback) -> str:
    reply = f"<b>{_HEADINGS.get(verdict.status, 'Not scored.')}</b>"
    if verdict.status != "blank":
        # The checker speaks to someone who can try again.
        message = re.sub(r"^Not yet\. |^Correct(: .*|\.)|, or take a hint", "", verdict.message)
        reply += f" You gave “<bdi>{escape(answer.strip()[:120])}</bdi>”. {escape(message)}"
    solution = "" if verdict.correct else text(problem.solution)
    return f'{text(problem.prompt)}<p class="verdict {verdict.status}">{reply}</p>{solution}'


def class_report(title: str, results: Sequence[Result]) -> str:
    """One page with no names on it, so that it can be shown to the class."""
    marked = [each for each in results if each.total is not None]
    problems = results[0].sheet.problems
    totals = [each.total or 0 for each in marked] or [0]
    body = (
        f"<h1>{escape(title)}</h1><p>Students marked: {len(marked)} of {len(results)}. The median "
        f"is <b>{median(totals):g} of {len(problems)}</b>, and the totals run from {min(totals)} "
        f"to {max(totals)}.</p>"
        f"<h2>Start here: the slips, and how often each was made</h2>{_slip_chart(marked)}"
        f"<h2>Right answers, hardest problem first</h2>{_problem_chart(problems, marked)}"
    )
    return page(f"{title}: class report", body, "report")


def _slip_chart(results: Sequence[Result]) -> str:
    made: dict[str, list[int]] = defaultdict(list)  # slip → the problem's number, each time
    for result in results:
        for number, verdict in enumerate(result.verdicts, 1):
            if verdict.status == "wrong":
                made[verdict.slip].append(number)
    wrong, unexplained = sum(map(len, made.values())), len(made.pop("", ()))
    ranked = sorted(made, key=lambda did: -len(made[did]))
    rows = []
    for did in ranked[:_SLIPS_SHOWN]:
        numbers, count = sorted(set(made[did])), len(made[did])
        where = f"problem{'s' * (len(numbers) > 1)}&nbsp;{', '.join(map(str, numbers))}"
        label = f'{escape(did[0].upper() + did[1:])} <span class="aside">({where})</span>'
        rows.append((label, count / len(made[ranked[0]]), str(count)))
    rarer = sum(len(made[did]) for did in ranked[_SLIPS_SHOWN:])
    return (
        f'{_chart("slips", rows)}<p class="aside">Wrong answers in all: {wrong}. From rarer slips: '
        f"{rarer}. From no single known slip: {unexplained}.</p>"
    )


def _problem_chart(problems: Sequence[Problem], results: Sequence[Result]) -> str:
    rows = []
    for index, problem in enumerate(problems):
        points = [point for each in results if (point := each.points[index]) is not None]
        section = problem.question.section
        where = f", from section {escape(section)}" if section[:1].isdigit() else ""
        label = f'Problem {index + 1}{where} <span class="aside">{problem.id}</span>'
        if points:
            rows.append((label, sum(points) / len(points), f"{sum(points)} of {len(points)}"))
    return _chart("", sorted(rows, key=lambda row: row[1])[:_PROBLEMS_SHOWN])


def _chart(kind: str, rows: Iterable[tuple[str, float, str]]) -> str:
    """Bars from (label, share of the full width, value), as a table for screen readers."""
    lines = (
        f'\n<tr><th scope="row">{label}</th>'
        f'<td><span class="bar" style="width:{0.7 * share:.1%}"></span>{value}</td></tr>'
        for label, share, value in rows
    )
    return f'<table class="chart {kind}">{"".join(lines)}</table>'


def written_answers(title: str, results: Sequence[Result]) -> str:
    """Grouped by question, each under what a good answer says."""
    groups: dict[Reasoning, list[str]] = defaultdict(list)
    for sheet, hand_in, _ in results:
        if sheet.written and hand_in:
            answer = escape(hand_in.written.strip()) or "<i>No answer.</i>"
            quote = f'<h3>{who(sheet.student)}</h3><blockquote dir="auto">{answer}</blockquote>'
            groups[sheet.written].append(quote)
    body = "".join(
        f"<h2>Question {number} of {len(groups)}</h2>{text(question.prompt)}"
        f"{text(f'**A good answer.** {question.marking}')}{''.join(quotes)}"
        for number, (question, quotes) in enumerate(groups.items(), 1)
    )
    return page(f"{title}: written answers", f"<h1>{escape(title)}</h1>{body}", "written")
