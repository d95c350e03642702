"""Times a cold debug build of a one-line program, and counts its crates, for Maud and three sets of features."""

import subprocess
import tempfile
import time
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FEATURES = list(tomllib.loads((ROOT / "Cargo.toml").read_text())["features"])
PLEACH = 'use pleach::prelude::*; fn main() { print!("{}", Tree::build(view! { p {} }).unwrap().to_html()) }'
PROGRAMS = {
    "Maud": ('maud = "0.27"', 'fn main() { print!("{}", maud::html! { p {} }.0) }'),
    "minimal": (f"pleach = {{ path = '{ROOT}', default-features = false }}", PLEACH),
    "default": (f"pleach = {{ path = '{ROOT}' }}", PLEACH),
    "all": (f"pleach = {{ path = '{ROOT}', features = {FEATURES} }}", PLEACH),
}

print("\nbuild")
times = {}
for name, (dependency, source) in PROGRAMS.items():
    with tempfile.TemporaryDirectory() as folder:
        cargo = lambda *words: subprocess.check_output(["cargo", "-q", *words], cwd=folder, text=True)
        Path(folder, "src").mkdir()
        Path(folder, "src/main.rs").write_text(source)
        Path(folder, "Cargo.toml").write_text(f'[package]\nname = "a"\nedition = "2024"\n[dependencies]\n{dependency}')
        cargo("fetch")
        crates = {tuple(line.split()[:2]) for line in cargo("tree", "--prefix=none").splitlines()[1:]}
        start = time.monotonic()
        assert cargo("run", "--target-dir=target") == "<p></p>"
        times[name] = time.monotonic() - start
        print(f"  {name:<8}{times[name]:7.1f} s{times[name] / times['Maud']:6.1f} ×{len(crates):5} crates")
