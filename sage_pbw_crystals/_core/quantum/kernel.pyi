from .exact import *  # noqa: F403
