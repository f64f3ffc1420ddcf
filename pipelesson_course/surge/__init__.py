"""Surge"""

LESSON = "11_surge"
QUESTION = "What happens when a valve shuts, and how slowly must it close?"
TIME = "1½ h"
