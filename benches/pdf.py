"""Times Pleach beside Typst on the invoice and the ledger. It needs Linux, pdftotext and `pip install typst`.

Each runs in a process of its own that stays warm, and they take turns.
"""

import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent


def rows(count, turn):
    """The rows of src/pdf.rs. Typst memoises, so each turn is a new document, as each invoice is."""
    for index in range(turn * count, (turn + 1) * count):
        quantity, cents = 1 + index % 9, 500 + index * 137 % 9000
        euros = lambda cents: f"{cents // 100}.{cents % 100:02}"
        item = f"Oak desk lamp no. {index}"
        yield [str(index + 1), item, str(quantity), euros(cents), euros(cents * quantity)]


def typst_worker(count):
    import typst

    compiler = typst.Compiler(str(HERE / "templates/invoice.typ"), ignore_system_fonts=True)
    for turn, path in enumerate(sys.stdin):
        inputs = {"rows": json.dumps(list(rows(count, turn)))}
        Path(path.strip()).write_bytes(compiler.compile(sys_inputs=inputs))
        print("done", flush=True)


def cpu_seconds(process):
    # Linux's clock of a process's CPU time, which also counts threads that have ended.
    return time.clock_gettime(~process.pid << 3 | 2)


def peak_megabytes(process):
    return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1]) / 1000


def turn(process, path):
    before = cpu_seconds(process)
    print(path, file=process.stdin, flush=True)
    assert process.stdout.readline() == "done\n"
    return cpu_seconds(process) - before


def race(name, count, turns, folder):
    commands = {
        "Typst": [sys.executable, __file__, "typst-worker"],
        "Pleach": [HERE / "target/release/pleach-benches", "pdf-worker"],
    }
    pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    workers = {who: subprocess.Popen([*command, str(count)], **pipes) for who, command in commands.items()}
    paths = {who: folder / f"{who}.pdf" for who in workers}
    for who, worker in workers.items():
        turn(worker, paths[who])
    # A long-lived Typst keeps memory from turn to turn, so the peak is that of the first.
    peaks = {who: peak_megabytes(worker) for who, worker in workers.items()}
    times = [{who: turn(worker, paths[who]) for who, worker in workers.items()} for _ in range(turns)]
    medians = {who: statistics.median(one[who] for one in times) for who in workers}
    print(f"\n{name}")
    for who, worker in workers.items():
        worker.communicate()
        text = subprocess.run(["pdftotext", "-layout", paths[who], "-"], capture_output=True, text=True).stdout
        found = [line.split() for line in text.replace("\f", "\n").splitlines() if "lamp" in line]
        assert found == [" ".join(row).split() for row in rows(count, turns)], f"{who} wrote other rows"
        print(
            f"  {who:<8}{medians[who] * 1000:10.1f} ms{medians[who] / medians['Typst']:8.3f} ×"
            f"{os.path.getsize(paths[who]) / 1000:10.0f} KB{peaks[who]:8.0f} MB{text.count(chr(12)):6} pages"
        )


if sys.argv[1:2] == ["typst-worker"]:
    typst_worker(int(sys.argv[2]))
else:
    subprocess.run(["cargo", "build", "--release"], cwd=HERE, check=True)
    with tempfile.TemporaryDirectory() as folder:
        race("invoice", 20, 41, Path(folder))
        race("ledger", 10_000, 3, Path(folder))
