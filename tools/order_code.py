#!/usr/bin/env python3
"""Lists the functions that speaking runs, and their crates' data, for the linker to place side by side.

Usage: tools/order_code.py target/release/louro > crates/louro-cli/speaking.ld
It needs Valgrind and readelf. Run it again when `tools/benchmark` shows that the start has slowed.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from itertools import groupby
from operator import itemgetter
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LANGUAGES = ROOT / "crates/louro-languages"
# What each run adds comes after what those before it needed.
RUNS: dict[str, list[str | Path]] = {
    "A sentence": ["Guardar o ficheiro, por favor."],
    "A text": ["-f", LANGUAGES / "pt-PT/recording.sentences"],
    "Loans": ["O Sr. Whitlock viu 1.º o «software» de Xangai — às 9h30, por 2 €…"],
    "English": ["--threads", "2", "-v", "en", "-f", LANGUAGES / "en/recording.sentences"],
    "Code": ["-f", ROOT / "crates/louro-voice/src/cost.rs"],
}
# Some text runs each function of these, and one that lies apart may cost a megabyte.
WHOLE_CRATES = ["louro_text", "louro_phonetics", "louro_voice"]
# The parts of a symbol that change from build to build: the ending, and a crate's hash.
ENDING = re.compile(r"(?<=17h)[0-9a-f]{16}E.*|\.llvm\..*")
CRATE = re.compile(r"Cs[0-9A-Za-z]{9,11}_")
# Strings, constants, and the jump tables of the library that reads a voice's header.
SHARED_DATA = "*(.rodata.str* .rodata.cst* .rodata._ZN*serde*)"
# These come after the small tables, which would otherwise lie in islands between them.
LARGE_DATA = ["louro_diphone_db*VOICE", "louro_languages*PACK_PT_PT", "louro_languages*PACK_EN"]
# The large data of the same crates that a Portuguese text does not read.
OTHER_DATA = ["louro_languages*PACK_", "louro_languages*SOURCE_BYTES"]
# Valgrind hides AVX-512, so the kernels for it are never seen to run.
UNSEEN = re.compile(r"^_ZN9louro_dsp.*6widest")


def sections(program: str) -> dict[str, set[tuple[str, str]]]:
    """For each function, what matches the object file and the section of each copy in any build.

    The instances of a generic function share a name, so the crate must tell them apart.
    """
    found: dict[str, set[tuple[str, str]]] = defaultdict(set)
    files = "*"
    for line in subprocess.check_output(["readelf", "-sW", program], text=True).splitlines():
        match line.split():
            case [_, _, _, "FILE", *_, file]:
                files = f"*.{file.split('.')[0]}.*" if "-cgu." in file else "*"
            case [_, _, _, "FUNC", binding, _, where, symbol] if where != "UND":
                name = CRATE.sub("Cs*_", ENDING.sub("", symbol))
                section = f".text*.{name}" + "*" * name.startswith(("_ZN", "_R"))
                found[symbol].add((files if binding == "LOCAL" else "*", section))
    return found


def functions_run(program: str, arguments: list[str | Path]) -> set[str]:
    with tempfile.TemporaryDirectory() as folder:
        profile = Path(folder, "profile")
        flags = ["--demangle=no", "--compress-strings=no", f"--callgrind-out-file={profile}"]
        Path(folder, "out.wav").touch()
        command = [program, "-w", Path(folder, "out.wav"), *arguments]
        subprocess.run(["valgrind", "-q", "--tool=callgrind", *flags, *command], check=True)
        return set(re.findall(r"^fn=([^'\n]+)", profile.read_text(), re.MULTILINE))


def main(program: str) -> None:
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    own = sections(program)
    unseen = set(filter(UNSEEN.search, own))
    namesakes = Counter(section for copies in own.values() for section in {s for _, s in copies})
    lines = ["KEEP(*(.init)) KEEP(*(.fini)) *(.plt) *crt*.o(.text) *(.text.main)"]
    placed: set[tuple[str, str]] = set()
    generic: set[tuple[str, str]] = set()
    crates: set[str] = set()
    for title, arguments in RUNS.items():
        run = (functions_run(program, arguments) | unseen) & own.keys()
        new: set[tuple[str, str]] = set()
        for symbol in run:
            for files, section in own[symbol]:
                # Only its hash tells the instance that ran from those that did not.
                if namesakes[section] > 1:
                    generic.add((files, section))
                    new.add((files, f".text*.{symbol.split('.llvm.')[0]}*"))
                else:
                    new.add((files, section))
        lines += [f"/* {title} */", *patterns(new - placed)]
        placed |= new
        # A function that has copies tells nothing of which crate ran.
        crates |= {files for symbol in run if len(own[symbol]) == 1 for files, _ in own[symbol]}
    lines += ["/* Any other text */", *(f"*.{crate}.*(.text*)" for crate in WHOLE_CRATES)]
    print("/* Written by tools/order_code.py. */")
    # A section goes to the first pattern that fits it, wherever that one is inserted.
    place(".text.speaking", lines, "BEFORE .rodata")
    # Another compiler or other features give other hashes.
    place(".text.generic", patterns(generic), "BEFORE .text")
    place(".rodata.large", [f"*(.rodata.*{name}*)" for name in LARGE_DATA], "BEFORE .text.speaking")
    place(".rodata.other", [f"*(.rodata.*{name}*)" for name in OTHER_DATA], "AFTER .rodata")
    small = [f"{files}(.rodata*)" for files in sorted(crates - {"*"})]
    place(".rodata.speaking", [SHARED_DATA, *small], "BEFORE .rodata.large")


def patterns(copies: set[tuple[str, str]]) -> list[str]:
    return [
        "\n".join([f"{files}(", *(section for _, section in group), ")"])
        for files, group in groupby(sorted(copies), key=itemgetter(0))
    ]


def place(name: str, lines: list[str], where: str) -> None:
    print(f"SECTIONS {{\n{name} : {{", *lines, f"}}\n}} INSERT {where};", sep="\n")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
