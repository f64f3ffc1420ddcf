"""A whole gas line"""

LESSON = "10_whole_gas_line"
QUESTION = "How can one station move a province's price?"
TIME = "3 h"
