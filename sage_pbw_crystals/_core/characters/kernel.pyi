from .exact import *  # noqa: F403
from .row_by_row import straightened as straightened
