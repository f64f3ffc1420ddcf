"""Liquid pipeline design"""

LESSON = "04_liquid_pipeline_design"
QUESTION = "Which pipe should you buy, and where do the pumps go?"
TIME = "2½ h"
