"""A whole oil line"""

LESSON = "09_whole_oil_line"
QUESTION = "Where is the bottleneck, and who gains from removing it?"
TIME = "4 h"
