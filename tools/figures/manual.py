"""The worked examples of the manual draw their own pictures."""

import re
import subprocess
import sys
from pathlib import Path

from .drawing import ROOT


def run_plotting_examples(folder: Path) -> None:
    page = "".join(
        (ROOT / "docs" / name).read_text(encoding="utf-8")
        for name in ("sources.md", "directions.md", "photons.md")
    )
    for name, program in re.findall(r"^```python file=(\S+)\n(.*?)^```", page, re.MULTILINE | re.DOTALL):
        if "savefig" in program:
            subprocess.run([sys.executable, "-c", program], cwd=folder, check=True)
            print(f"ran {name}")
