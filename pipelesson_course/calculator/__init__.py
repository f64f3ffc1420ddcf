"""Oil pressure drop"""

LESSON = "05_oil_pressure_drop"
QUESTION = "Will this pump move this oil through this line?"
TIME = "1¾ h"
