"""Times Pleach's PDF beside Typst and PlutoPrint. It needs Linux, pdftotext and `pip install plutoprint typst`.

Each contender runs in a process of its own, and they take turns. Name workloads as arguments to run only those.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from pdf_peers import rows

HERE = Path(__file__).resolve().parent
PLEACH = HERE / os.environ.get("CARGO_TARGET_DIR", "target") / "release/pleach-benches"
PEERS = [sys.executable, HERE / "pdf_peers.py"]
CORPUS_RECEIPT = HERE / "../../shared/corpus/documents/bs5-receipt/index.html"
RECEIPT = Path(os.environ.get("STYLED_INVOICE", CORPUS_RECEIPT)).resolve()


class Worker:
    """A process that writes one PDF in each turn."""

    def __init__(self, command):
        self.output = tempfile.NamedTemporaryFile(suffix=".pdf")
        words = [str(word) for word in command]
        self.process = subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.cpu_seconds = 0

    def turn(self):
        """Returns the CPU seconds since the last turn. The first turn includes the start of the process."""
        print(self.output.name, file=self.process.stdin, flush=True)
        assert self.process.stdout.readline() == "done\n"
        before = self.cpu_seconds
        # Linux's clock of a process's CPU time, which also counts threads that have ended.
        self.cpu_seconds = time.clock_gettime(~self.process.pid << 3 | 2)
        return self.cpu_seconds - before

    def peak_megabytes(self):
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(re.search(r"VmHWM:\s*(\d+)", status)[1]) / 1000

    def kilobytes(self):
        return os.path.getsize(self.output.name) / 1000

    def finish(self):
        """Ends the process, and returns the text of its last PDF."""
        self.process.communicate()
        return subprocess.check_output(["pdftotext", "-layout", self.output.name, "-"], text=True)


def race(commands, turns):
    """Returns each contender's worker, its peak memory, and its time in each warm turn."""
    workers = {}
    peaks = {}
    for name, command in commands.items():
        workers[name] = Worker(command)
        workers[name].turn()
        # A long-lived Typst keeps memory from turn to turn, so the peak is that of the first.
        peaks[name] = workers[name].peak_megabytes()
    times = {name: [] for name in commands}
    for _ in range(turns):
        for name, worker in workers.items():
            times[name].append(worker.turn())
    return workers, peaks, times


def ratio(times, others):
    """The machine's speed drifts, so a turn is compared with the other's turn in the same round."""
    return median(own / other for own, other in zip(times, others))


def check_rows(name, text, count, turn):
    found = [line.split() for line in text.replace("\f", "\n").splitlines() if "lamp" in line]
    assert found == [" ".join(row).split() for row in rows(count, turn)], f"{name} wrote other rows"


def beside_peers(count, turns):
    commands = {
        "Typst": [*PEERS, "typst-rows", count],
        "PlutoPrint": [*PEERS, "plutoprint-rows", count],
        "Pleach": [PLEACH, "rows-worker", "table", count],
    }
    workers, peaks, times = race(commands, turns)
    for name, worker in workers.items():
        text = worker.finish()
        check_rows(name, text, count, turns)
        pages = text.count("\f")
        print(
            f"  {name:<12}{median(times[name]) * 1000:9.1f} ms"
            f"{ratio(times[name], times['Typst']):8.3f} × Typst"
            f"{ratio(times[name], times['PlutoPrint']):8.3f} × PlutoPrint"
            f"{worker.kilobytes():8.0f} KB{peaks[name]:6.0f} MB{pages:5} pages"
        )


def styled_invoice():
    """Each round starts new processes, and times their first render and five more."""
    if not RECEIPT.exists():
        print("  skipped: set STYLED_INVOICE to the page's HTML file")
        return
    commands = {
        "PlutoPrint": [*PEERS, "plutoprint-file", RECEIPT],
        "Pleach": [PLEACH, "file-worker", RECEIPT],
    }
    first = {name: [] for name in commands}
    again = {name: [] for name in commands}
    words = {}
    sizes = {}
    for _ in range(21):
        for name, command in commands.items():
            worker = Worker(command)
            first[name].append(worker.turn())
            sizes[name] = f"{worker.kilobytes():6.0f} KB{worker.peak_megabytes():6.0f} MB"
            again[name].append(median(worker.turn() for _ in range(5)))
            words[name] = re.findall(r"\w+", worker.finish())
    assert words["Pleach"] and words["Pleach"] == words["PlutoPrint"], "the contenders wrote other words"
    for name in commands:
        print(
            f"  {name:<12}first{median(first[name]) * 1000:7.1f} ms"
            f"{ratio(first[name], first['PlutoPrint']):7.3f} × PlutoPrint"
            f"    again{median(again[name]) * 1000:7.1f} ms"
            f"{ratio(again[name], again['PlutoPrint']):7.3f} × PlutoPrint"
            f"{ratio(again[name], first[name]):7.3f} × first{sizes[name]}"
        )


def growth():
    """Times the ledger in each layout at several sizes, beside its usual size."""
    counts = [1_000, 2_500, 5_000, 10_000, 100_000]
    usual = 10_000
    turns = 3
    for layout in ["table", "flex", "grid"]:
        commands = {count: [PLEACH, "rows-worker", layout, count] for count in counts}
        workers, peaks, times = race(commands, turns)
        for count, worker in workers.items():
            check_rows(layout, worker.finish(), count, turns)
            print(
                f"  {layout:<6}{count:7} rows{median(times[count]) * 1000:8.0f} ms"
                f"{ratio(times[count], times[usual]):7.2f} ×"
                f"{peaks[count]:6.0f} MB{peaks[count] / peaks[usual]:7.2f} ×"
            )


def main():
    workloads = {
        "invoice": lambda: beside_peers(20, 41),
        "styled-invoice": styled_invoice,
        "ledger": lambda: beside_peers(10_000, 3),
        "growth": growth,
    }
    for name in sys.argv[1:] or workloads:
        print(f"\n{name}")
        workloads[name]()


if __name__ == "__main__":
    if not PLEACH.exists():
        sys.exit("run `cargo build --release` in benches first")
    main()
