"""Runs an event generator on all cores, and writes the histograms from which ppyield-tablegen makes a model."""

import argparse
import contextlib
import math
import multiprocessing
import os
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from . import generator
from .binning import RECORDED, CentreOfMass, Counts, TargetFrame, select

ENERGIES = (60, 150, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11)  # GeV
BATCH = 50_000  # events. Each batch has its own seed, so the result does not depend on the number of cores.


@dataclass(frozen=True)
class Batch:
    name: str
    beam: str
    table: CentreOfMass | TargetFrame
    events: int
    seed: int
    verbose: bool


def summed(parts: Iterable[Counts]) -> Counts:
    total: Counts = {}
    for part in parts:
        total = {pdg: total.get(pdg, 0) + counts for pdg, counts in part.items()}
    return total


def count(batch: Batch) -> Counts:
    """The sums for each recorded particle. It runs in a process of its own."""
    if not batch.verbose:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    # Some generators leave files in the working folder.
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        return summed(
            {pdg: batch.table.count(select(particles, pdg), pdg) for pdg in RECORDED}
            for particles in generator.collide(
                batch.name, batch.beam, batch.table.Ep, batch.events, batch.seed
            )
        )


def batches_of(options: argparse.Namespace) -> Iterator[Batch]:
    for Ep in options.energies:
        table = TargetFrame(Ep, options.beam) if options.target_frame else CentreOfMass(Ep)
        for first in range(0, options.events, BATCH):
            seed = np.random.default_rng([options.seed, round(Ep), first]).integers(1, 900_000_000)
            yield Batch(
                options.generator,
                options.beam,
                table,
                min(BATCH, options.events - first),
                int(seed),
                options.verbose,
            )


def run(batches: list[Batch], jobs: int) -> list[Counts]:
    start = time.monotonic()
    with ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
        futures = {pool.submit(count, batch): batch for batch in batches}
        try:
            for done, future in enumerate(as_completed(futures), 1):
                Ep = futures[future].table.Ep
                if future.exception():
                    sys.exit(
                        f"{batches[0].name} failed at {Ep:g} GeV: {future.exception()}; --verbose shows its output"
                    )
                print(
                    f"[{time.monotonic() - start:6.0f} s] batch {done} of {len(batches)}, {Ep:g} GeV",
                    file=sys.stderr,
                )
        finally:
            pool.shutdown(cancel_futures=True)
    return [future.result() for future in futures]


def lines(options: argparse.Namespace, batches: list[Batch], sums: list[Counts]) -> Iterator[str]:
    yield f"# {options.generator} in chromo {generator.version()}, seed {options.seed}, {options.events} events"
    yield batches[0].table.header
    for table in dict.fromkeys(batch.table for batch in batches):
        total = summed(part for batch, part in zip(batches, sums, strict=True) if batch.table is table)
        for pdg, counts in table.settled(total).items():
            yield from table.rows(pdg, options.events, counts)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("./run histograms", description=__doc__)
    parser.add_argument(
        "generator", choices=generator.names(), metavar="GENERATOR", help="one of: %(choices)s"
    )
    parser.add_argument("file", type=Path, metavar="FILE", help="the CSV file to write")
    parser.add_argument("--events", type=float, default=2e5, help="collisions at each energy [%(default)g]")
    parser.add_argument(
        "--energies",
        type=float,
        nargs="+",
        default=ENERGIES,
        help="of the proton on a target at rest, GeV [60 to 1e11]",
    )
    parser.add_argument("--seed", type=int, default=1, help="the same seed gives the same file [%(default)s]")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="processes [all cores]")
    parser.add_argument(
        "--target-frame", action="store_true", help="write spectra for checking a model instead"
    )
    parser.add_argument(
        "--beam",
        choices=("p", "n"),
        default="p",
        help="neutrons need --target-frame and SIBYLL [%(default)s]",
    )
    parser.add_argument("--verbose", action="store_true", help="show what the generator prints")
    options = parser.parse_args()
    if not 1 <= options.events <= 1e9 or options.events != math.floor(options.events):
        parser.error(f"--events is {options.events:g}, but must be a whole number from 1 to 1e9")
    if not all(10 <= Ep <= 1e11 for Ep in options.energies):
        parser.error("--energies must lie between 10 and 1e11 GeV")
    if options.seed < 0 or options.jobs < 1:
        parser.error("--seed must not be negative, and --jobs must be at least 1")
    if options.beam == "n" and not (options.target_frame and options.generator.startswith("Sibyll")):
        parser.error("--beam n needs --target-frame, and a version of SIBYLL")
    if options.file.is_dir() or not os.access(options.file.parent, os.W_OK):
        parser.error(f"cannot write {options.file}")
    options.events, options.energies = int(options.events), sorted(set(options.energies))
    return options


def main() -> None:
    options = parse_options()
    batches = list(batches_of(options))
    text = "\n".join(lines(options, batches, run(batches, options.jobs))) + "\n"
    partial = options.file.with_name(options.file.name + ".partial")
    partial.write_text(text)
    partial.replace(options.file)
