"""Runs an event generator on all cores, and writes the histograms from which ppyield-tablegen makes a model."""

import argparse
import contextlib
import math
import multiprocessing
import os
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol, TypeVar

import numpy as np

from . import generator, sophia
from .binning import RECORDED, CentreOfMass, Counts, TargetFrame, select

ENERGIES = (60, 150, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11)  # GeV
BATCH = 50_000  # events. Each batch has its own seed, so the result does not depend on the number of cores.


Result_co = TypeVar("Result_co", covariant=True)


class Job(Protocol[Result_co]):
    """It runs in a process of its own."""

    @property
    def energy(self) -> float: ...
    def count(self) -> Result_co: ...


@dataclass(frozen=True)
class Batch:
    name: str
    beam: str
    table: CentreOfMass | TargetFrame
    events: int
    seed: int

    @property
    def energy(self) -> float:
        return self.table.Ep

    def count(self) -> Counts:
        """The sums for each recorded particle."""
        return summed(
            {pdg: self.table.count(select(particles, pdg), pdg) for pdg in RECORDED}
            for particles in generator.collide(self.name, self.beam, self.energy, self.events, self.seed)
        )


def summed(parts: Iterable[Counts]) -> Counts:
    total: Counts = {}
    for part in parts:
        total = {pdg: total.get(pdg, 0) + counts for pdg, counts in part.items()}
    return total


def count_apart(job: Job[Result_co], verbose: bool) -> Result_co:
    if not verbose:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    # Some generators leave files in the working folder.
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        return job.count()


def batches_of(options: argparse.Namespace) -> Iterator[Batch]:
    for Ep in options.energies:
        table = TargetFrame(Ep, options.beam) if options.target_frame else CentreOfMass(Ep)
        for first in range(0, options.events, BATCH):
            seed = np.random.default_rng([options.seed, round(Ep), first]).integers(1, 900_000_000)
            yield Batch(options.generator, options.beam, table, min(BATCH, options.events - first), int(seed))


def run(jobs: Sequence[Job[Result_co]], options: argparse.Namespace) -> list[Result_co]:
    start = time.monotonic()
    with ProcessPoolExecutor(
        options.jobs, multiprocessing.get_context("spawn"), max_tasks_per_child=1
    ) as pool:
        futures = {pool.submit(count_apart, job, options.verbose): job for job in jobs}
        try:
            for done, future in enumerate(as_completed(futures), 1):
                energy = futures[future].energy
                if future.exception():
                    sys.exit(
                        f"{options.generator} failed at {energy:g} GeV: {future.exception()}; --verbose shows its output"
                    )
                print(
                    f"[{time.monotonic() - start:6.0f} s] batch {done} of {len(jobs)}, {energy:g} GeV",
                    file=sys.stderr,
                )
        finally:
            pool.shutdown(cancel_futures=True)
    return [future.result() for future in futures]


def lines_of_protons(options: argparse.Namespace) -> Iterator[str]:
    batches = list(batches_of(options))
    sums = run(batches, options)
    yield batches[0].table.header
    for table in dict.fromkeys(batch.table for batch in batches):
        total = summed(part for batch, part in zip(batches, sums, strict=True) if batch.table is table)
        for pdg, counts in table.settled(total).items():
            yield from table.rows(pdg, options.events, counts)


def lines_of_photons(options: argparse.Namespace) -> Iterator[str]:
    yield sophia.HEADER
    for rows in run(list(sophia.batches(options.energies, options.events, options.seed)), options):
        yield from rows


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
        help="of the proton on a target at rest, or of SOPHIA's photon, in GeV [60 to 1e11; 0.153 to 1e8]",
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
    has_photons = options.generator == sophia.NAME
    options.energies = options.energies or (sophia.energies() if has_photons else ENERGIES)
    low, high = (sophia.THRESHOLD, sophia.TOP) if has_photons else (10, 1e11)
    if not all(low <= energy <= high for energy in options.energies):
        parser.error(
            f"--energies must lie between {low:g} and {high:g} GeV".replace("e+0", "e").replace("e+", "e")
        )
    if has_photons and (options.target_frame or options.beam != "p"):
        parser.error(f"{sophia.NAME} always runs both beams, and takes neither --beam nor --target-frame")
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
    lines = lines_of_photons if options.generator == sophia.NAME else lines_of_protons
    title = (
        f"# {options.generator} in chromo {generator.version()}, seed {options.seed}, {options.events} events"
    )
    text = "\n".join([title, *lines(options)]) + "\n"
    partial = options.file.with_name(options.file.name + ".partial")
    partial.write_text(text)
    partial.replace(options.file)
