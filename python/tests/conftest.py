import os
import sys

import pytest


@pytest.fixture(autouse=True)
def working_folder(tmp_path, monkeypatch):
    """Each test works in an empty folder, and `diophant` is the package's command."""
    programs, folder = tmp_path / "bin", tmp_path / "work"
    programs.mkdir()
    folder.mkdir()
    (programs / "diophant").write_text(f'#!/bin/sh\nexec "{sys.executable}" -m diophant "$@"\n')
    (programs / "diophant").chmod(0o755)
    monkeypatch.setenv("PATH", f"{programs}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.chdir(folder)
    return folder
