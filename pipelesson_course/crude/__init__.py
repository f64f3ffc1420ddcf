"""Crude oil pipelines"""

LESSON = "02_crude_oil_pipelines"
QUESTION = "How much can a pipe carry, and what does the producer keep?"
TIME = "3½ h"
GROUP = "core"
