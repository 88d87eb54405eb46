import subprocess
from pathlib import Path

ROOT = Path(__file__).parents[2]
# Its search for units goes on for much longer than any test.
ENDLESS = "x^3 - (10^24 + 7)y^3 = 1"


def shell(line):
    return subprocess.run(["bash", "-c", line], capture_output=True, text=True, timeout=600, check=False)
