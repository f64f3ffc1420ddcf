"""What a toll pays for"""

LESSON = "12_tolls"
QUESTION = "What is inside a toll, and who pays for Trans Mountain?"
TIME = "1½ h"
