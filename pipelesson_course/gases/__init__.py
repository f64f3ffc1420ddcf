"""Hydrogen and CO₂ in the same pipe"""

LESSON = "13_hydrogen_and_co2"
QUESTION = "What changes when the same pipe carries another gas?"
TIME = "1½ h"
