from .matrices import *  # noqa: F403
