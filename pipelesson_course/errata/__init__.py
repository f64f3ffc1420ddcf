"""Errata"""

LESSON = "07_errata"
QUESTION = "Where are the source articles wrong, and how could you tell?"
TIME = "to look up"
GROUP = "reference"
