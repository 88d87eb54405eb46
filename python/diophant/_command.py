"""The `diophant` command, and the way to start it as a worker."""

import os
import signal
import sys
from typing import NoReturn

from . import _native

# A worker needs the native module alone, so it starts fast and wherever the package was imported from.
_WORKER = """
import sys
sys.path[:] = [sys.argv[1]]
import _native
sys.exit(_native.command(sys.argv[2:], []))
"""


def launcher() -> list[str]:
    return [sys.executable, "-S", "-c", _WORKER, os.path.dirname(_native.__file__)]


def main() -> NoReturn:
    # The command handles Ctrl-C itself.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_native.command(sys.argv[1:], launcher()))
