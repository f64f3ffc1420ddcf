"""Models and the record"""

LESSON = "06_models_and_the_record"
QUESTION = "Do measurements and markets agree with the models?"
TIME = "3 h"
