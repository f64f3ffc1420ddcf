"""Natural gas transmission"""

LESSON = "03_natural_gas_transmission"
QUESTION = "What changes when the fluid expands, and why is Alberta's gas cheap?"
TIME = "3½ h"
GROUP = "core"
