#!/usr/bin/env python3
"""Checks the format, the includes between folders, the types' names, and clang-tidy's findings.

clang-tidy spends nearly all its time in Eigen's and Qt's headers, so each folder is linted as one
unit. File-local names must therefore be unique within a folder. Clean results are cached.
"""
import graphlib
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build/release"
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "magpilot/lint"
INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)
TYPE = re.compile(r"^(?:struct|class|enum class) (?:\[\[nodiscard\]\] )?(\w+)[^;\n]*\{", re.MULTILINE)


def output(*command: str) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, capture_output=True, text=True).stdout


def includes(path: Path) -> list[Path]:
    """The project's files that `path` includes."""
    names = INCLUDE.findall((ROOT / path).read_text())
    return [base / name for name in names for base in (Path(), Path("tests")) if (ROOT / base / name).exists()]


def folders_are_acyclic(sources: list[Path]) -> bool:
    uses: dict[Path, set[Path]] = defaultdict(set)
    for source in sources:
        uses[source.parent] |= {header.parent for header in includes(source)} - {source.parent}
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as cycle:
        print("Include cycle between folders:", " <- ".join(map(str, cycle.args[1])))
        return False
    return True


def type_names_are_unique(sources: list[Path]) -> bool:
    """The product has one namespace, and the linker would silently merge two types of one name."""
    homes: dict[str, list[str]] = defaultdict(list)
    for header in (source for source in sources if source.suffix == ".h" and source.parts[0] != "tests"):
        for name in TYPE.findall((ROOT / header).read_text()):
            homes[name].append(str(header))
    twins = {name: headers for name, headers in homes.items() if len(headers) > 1}
    for name, headers in twins.items():
        print(f"error: {name} is defined in", " and in ".join(headers))
    return not twins


def fingerprint(files: list[Path], context: str) -> str:
    """Changes with the files, the project's headers that they reach, and `context`."""
    reached, pending = set(files), list(files)
    while pending:
        found = set(includes(pending.pop())) - reached
        reached |= found
        pending += found
    text = context + "".join(f"{path}\n{(ROOT / path).read_text()}" for path in sorted(reached))
    return hashlib.sha256(text.replace(str(ROOT), "").encode()).hexdigest()


def tidy(files: list[Path], flags: list[str], context: str) -> bool:
    key = fingerprint(files, context + " ".join(flags))
    if (CACHE / key).exists():
        return True
    unit = BUILD / "lint" / f"{str(files[0].with_suffix('')).replace('/', '-')}.cpp"
    unit.write_text("".join(f'#include "{ROOT / file}"\n' for file in files))
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(unit), "--", *flags]
    result = subprocess.run(command, cwd=BUILD, capture_output=True, text=True)
    if result.returncode:
        print(result.stdout or result.stderr, flush=True)
        return False
    (CACHE / key).touch()
    return True


def units(sources: list[Path]) -> list[tuple[list[Path], list[str]]]:
    """The sources, grouped by folder, each group with its compiler flags."""
    entries = json.loads((BUILD / "compile_commands.json").read_text())
    commands = {Path(entry["file"]): shlex.split(entry["command"]) for entry in entries}
    groups: dict[tuple[Path, tuple[str, ...]], list[Path]] = defaultdict(list)
    for source in (source for source in sources if source.suffix == ".cpp"):
        command = commands[ROOT / source]
        flags = tuple(flag for flag in command[1 : command.index("-o")] if not flag.startswith("-W"))
        # Highway compiles a kernel by including it again for each target, so it stands alone.
        alone = "HWY_TARGET_INCLUDE" in (ROOT / source).read_text()
        groups[source if alone else source.parent, flags].append(source)
    return [(files, list(flags)) for (_, flags), files in groups.items()]


def main() -> int:
    listed = output("git", "ls-files", "--cached", "--others", "--exclude-standard", "*.cpp", "*.h").split()
    sources = sorted({Path(name) for name in listed if (ROOT / name).exists()})
    chosen = [source for source in sources if any(map(source.is_relative_to, sys.argv[1:] or [""]))]
    formatted = subprocess.run(["clang-format", "--dry-run", "-Werror", *chosen], cwd=ROOT).returncode == 0
    structured = folders_are_acyclic(sources) & type_names_are_unique(sources)

    CACHE.mkdir(parents=True, exist_ok=True)
    (BUILD / "lint").mkdir(exist_ok=True)
    context = output("dpkg-query", "-W", "clang-tidy") + (ROOT / ".clang-tidy").read_text()
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        clean = list(pool.map(lambda unit: tidy(unit[0], unit[1], context), units(chosen)))
    print(f"lint: {len(chosen)} files; clang-tidy is clean on {sum(clean)} of {len(clean)} units")
    return 0 if formatted and structured and all(clean) else 1


if __name__ == "__main__":
    sys.exit(main())
