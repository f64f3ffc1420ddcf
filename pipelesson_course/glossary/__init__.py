"""Glossary"""

LESSON = "08_glossary"
QUESTION = "What does that word, symbol or unit mean?"
TIME = "to look up"
GROUP = "reference"
