"""Run by photon_peers.py, in AM3's own environment: prints AM3's grids, and the times of one step's parts, as JSON."""

import json
import time

import am3
import numpy as np

solver = am3.AM3()
for name in dir(solver):
    if name.startswith("set_process_"):
        getattr(solver, name)(
            int(any(word in name for word in ("hadronic", "photopion", "bethe_heitler", "decay", "parse")))
        )
solver.set_estimate_max_energies(0)
solver.set_profile_timing(True)
start = time.perf_counter()
solver.init_kernels()
start_up = time.perf_counter() - start

# In GeV, and per cm^3 and GeV. AM3 takes eV, and densities per ln E.
eps, Ep = 1e-9 * solver.get_egrid_photons(), 1e-9 * solver.get_egrid_had()
photons = np.where((eps > 1e-10) & (eps < 1e-4), 1e20 * (eps / 1e-6) ** np.where(eps < 1e-6, -1, -2.2), 0)
protons = np.where((Ep > 1e3) & (Ep < 3e10), Ep**-2 * np.exp(-Ep / 1e9), 0)
solver.set_solver_time_step(1e-6)
times = []
for _ in range(20):
    solver.clear_particle_densities()
    solver.set_current_densities_photons(eps * photons)
    solver.set_current_densities_protons(Ep * protons)
    solver.evolve_step()
    times.append(solver.get_profiled_times())
arrays = {"eps": eps, "photons": photons, "Ep": Ep, "protons": protons, "Ee": 1e-9 * solver.get_egrid_lep()}
parts = dict(zip(solver.get_profiled_time_labels(), np.min(times, axis=0).tolist(), strict=True))
print(
    json.dumps(
        {"start_up": start_up, "nanoseconds": parts, **{name: each.tolist() for name, each in arrays.items()}}
    )
)
