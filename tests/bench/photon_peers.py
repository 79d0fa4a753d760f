"""photon_peers.py FOLDER: a burst's emissivities, against SOPHIA's own events and against AM3, which goes into FOLDER."""

import json
import shutil
import subprocess
import sys
import time
import timeit
from pathlib import Path

import numpy as np
import ppyield
from events.sophia import ALONG_Z, INELASTIC, THRESHOLD, Sophia

pions, pairs = ppyield.Model("sophia"), ppyield.Model("bethe-heitler")
generator = Sophia(2212, 1)


def best_time(work):
    return min(timeit.repeat(work, number=1, repeat=20))


def against_events(name, eps, photons, Ep, protons, edges, events=200_000):
    """The events are even in ln Ep, so that every bin of pi0 gets about as many."""
    random = np.random.default_rng(1)
    gamma = Ep[:, None] / generator.mass
    distances = np.geomspace(1e-3, 2 * gamma.max() * eps[-1], 300)
    eps_r = THRESHOLD + distances
    sigma = 1e-30 * np.array(
        [generator.fortran.crossection(each, INELASTIC, generator.code) for each in eps_r]
    )
    pieces = np.diff(np.log(eps)) * np.convolve(photons / eps, [0.5, 0.5], "valid")
    above = np.interp(eps_r / (2 * gamma), eps, np.append(np.cumsum(pieces[::-1])[::-1], 0))
    rates = (
        2.99792458e10
        / (2 * gamma**2)
        * eps_r
        * sigma
        * above
        * distances
        * np.log(distances[1] / distances[0])
    )
    chances = rates / np.maximum(rates.sum(axis=1, keepdims=True), 1e-300)
    weights = rates.sum(axis=1) * protons * Ep * np.log(Ep[1] / Ep[0])

    sums, variances, seconds = np.zeros(len(edges) - 1), np.zeros(len(edges) - 1), 0.0
    for energy, column in zip(eps_r, chances.T, strict=True):
        if column.sum() == 0:
            continue
        count = 1 + int(events * column.sum() / chances.sum())
        x = 1 / (1 + np.exp(-generator.collide(energy, count)[111]))
        rows = random.choice(len(Ep), len(x), p=column / column.sum())
        E, weight = x * Ep[rows], weights[rows] * column.sum() / count
        sums += np.histogram(E, edges, weights=weight)[0]
        variances += np.histogram(E, edges, weights=weight**2)[0]
        start = time.perf_counter()
        for _ in range(count):
            generator.fortran.eventgen(generator.code, generator.mass, energy, ALONG_Z)
        seconds += time.perf_counter() - start

    errors = np.sqrt(variances) / sums
    fine = np.geomspace(edges[:-1], edges[1:], 20)
    ratios = np.trapezoid(pions.photon_emissivity(111, eps, photons, Ep, protons, fine), fine, axis=0) / sums
    needed = seconds * (np.median(errors) / 0.01) ** 2
    ours = best_time(lambda: pions.photon_emissivity(111, eps, photons, Ep, protons, edges))
    print(
        f"{name}: SOPHIA takes {needed:.0f} s for 1% in the median of {len(sums)} bins, {needed / ours:.2g} times as long"
    )
    print(
        f"  ppyield over its events: {np.average(ratios, weights=errors**-2):.3f}, and in each bin", end=" "
    )
    print(f"within {np.max(abs(ratios - 1) / errors):.1f} of their errors of {np.median(errors):.1%}")


def against_am3(home):
    if not (home / "bin/python").exists():
        create = ["micromamba", "create", "--yes", "--quiet", "--prefix", home, "-c", "conda-forge"]
        if (
            not shutil.which("micromamba")
            or subprocess.run([*create, "python=3.11", "am3=1.2", "numpy"]).returncode
        ):
            print("Leaving out AM3, which micromamba could not install")
            return
    printed = subprocess.check_output(
        [home / "bin/python", Path(__file__).with_name("am3_step.py")], text=True
    )
    am3 = json.loads(printed.splitlines()[-1])
    source = [np.array(am3[name]) for name in ("eps", "photons", "Ep", "protons")]
    Ep = source[2][(source[2] >= 100) & (source[2] <= 3e10)]

    def mesons():
        for pdg in (211, -211, 111):
            pions.photon_emissivity(pdg, *source, source[2])

    def nucleons():
        for model in (pions, pairs):
            model.photon_rates(*source[:2], Ep)
        pions.photon_emissivity(2112, *source, source[2])

    parts = {
        "pions": (mesons, ["calc. coeff. pion", "photon coeff: pi0 decay"]),
        "pairs": (lambda: pairs.photon_emissivity(11, *source, am3["Ee"]), ["calc. coeff. pairs"]),
        "losses and neutrons": (nucleons, ["calc. coeff. proton/neutron"]),
    }
    print(
        f"AM3 starts in {am3['start_up']:.0f} s, with {len(source[0])} nodes of photons and {len(source[2])} of protons"
    )
    for name, (work, labels) in parts.items():
        theirs, ours = 1e-9 * sum(am3["nanoseconds"][label] for label in labels), best_time(work)
        print(
            f"  {name}: {1e3 * theirs:.2f} ms a step, and {1e3 * ours:.2f} ms in ppyield: {theirs / ours:.2g} times"
        )


eps, Ep = np.geomspace(1e-10, 1e-4, 601), np.geomspace(1e4, 3e10, 400)
burst = 1e20 * (eps / 1e-6) ** np.where(eps < 1e-6, -1, -2.2)
against_events("burst", eps, burst, Ep, Ep**-2 * np.exp(-Ep / 1e9), np.geomspace(1e5, 1e9, 41))
eps, Ep = np.geomspace(1e-11, 5e-7, 601), np.geomspace(1e6, 1e10, 400)
against_events(
    "black body of 10 eV", eps, eps**2 / np.expm1(eps / 1e-8), Ep, Ep**-2.5, np.geomspace(1e5, 1e9, 41)
)
against_am3(Path(sys.argv[1]))
