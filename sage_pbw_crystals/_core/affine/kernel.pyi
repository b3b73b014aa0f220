# The kernel has the names of its twin, and the same shortcuts into elements as that of finite type.
from ..operators.kernel import *  # noqa: F403
