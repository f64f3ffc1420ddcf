"""Crude oil primer"""

LESSON = "01_crude_oil_primer"
QUESTION = "What does it take to get a barrel to market?"
TIME = "30 min"
GROUP = "core"
