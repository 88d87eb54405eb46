"""Prints the copyright notices and licences of all that a wheel holds beside diophant itself."""

import json
import subprocess
from collections.abc import Iterator
from pathlib import Path

LICENCE_FILES = ("LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE", "UNLICENSE")
# The Debian packages of the shared libraries.
LIBRARIES = ("libgmp10", "libmpfr6")


def output(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def licences_in(folder: Path) -> list[Path]:
    return sorted(
        path for path in folder.iterdir() if path.is_file() and path.name.upper().startswith(LICENCE_FILES)
    )


def works() -> Iterator[tuple[str, list[Path]]]:
    """The name of each work, with the files that hold its notices."""
    for package in LIBRARIES:
        version = output("dpkg-query", "--show", "--showformat", "${Version}\n", package).split()[0]
        yield (
            f"{package} {version}, as packaged by the distribution",
            [Path("/usr/share/doc", package, "copyright")],
        )
    tree = "cargo tree --locked --package diophant-python --edges normal,no-proc-macro --prefix none"
    linked = {tuple(line.split()[:2]) for line in output(*tree.split()).splitlines()}
    host = output("rustc", "--print", "host-tuple").strip()
    metadata = json.loads(
        output("cargo", "metadata", "--locked", "--format-version=1", "--filter-platform", host)
    )
    for crate in metadata["packages"]:
        if crate["source"] is None or (crate["name"], "v" + crate["version"]) not in linked:
            continue
        folder = Path(crate["manifest_path"]).parent
        if crate["name"] == "flint3-sys":
            flint = folder / "flint"
            yield f"FLINT {(flint / 'VERSION').read_text().strip()}", [flint / "AUTHORS", *licences_in(flint)]
        yield f"The crate {crate['name']} {crate['version']} ({crate['license']})", licences_in(folder)


def main() -> None:
    printed: dict[str, str] = {}
    for name, files in works():
        print(f"{'=' * 100}\n{name}\n{'=' * 100}\n")
        for file in files:
            text = file.read_text(encoding="utf-8", errors="replace")
            print(f"{file.name} is the same as that of: {printed[text]}\n" if text in printed else text)
            printed.setdefault(text, name)


if __name__ == "__main__":
    main()
