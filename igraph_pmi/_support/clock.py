"""The clock that time limits go by. It stands still while kernels are being compiled."""

import math
import time

# The seconds left out so far, and when the present pause began. Threads read both at once.
_pause = (0.0, math.inf)


def now() -> float:
    left_out, since = _pause
    return min(time.monotonic(), since) - left_out


def pause() -> None:
    global _pause
    _pause = (_pause[0], time.monotonic())


def resume() -> None:
    global _pause
    _pause = (time.monotonic() - now(), math.inf)
