"""A spectral model for Gammapy, which this module alone needs."""

from __future__ import annotations

import functools
import logging
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import astropy.units as u
import numpy as np
from gammapy.modeling import Parameter, Parameters
from gammapy.modeling.covariance import CovarianceMixin
from gammapy.modeling.models import SPECTRAL_MODEL_REGISTRY, Model, ModelBase, SpectralModel

from ._arrays import Floats
from ._folding import Folding
from ._inputs import particle_code
from ._model import listed
from ._samples import rates_of_samples

__all__ = ["PionDecaySpectralModel"]

log = logging.getLogger(__name__)

NEUTRINOS = ("nu_e", "nu_e_bar", "nu_mu", "nu_mu_bar")
FIXED_OPTIONS = ("particles", "beam", "target", "model", "energy_min", "energy_max")

PER_GEV = u.Unit("GeV-1")
PER_CM3 = u.Unit("cm-3")


def _codes(particles: str | int | Sequence[str | int]) -> tuple[int, ...]:
    listed = np.array(particles, dtype=object).ravel()
    if listed.size == 0:
        raise ValueError("particles is empty")
    names = [name for item in listed for name in (NEUTRINOS if item == "neutrinos" else [item])]
    return tuple(dict.fromkeys(int(particle_code(name)) for name in names))


def _components(model: SpectralModel) -> Iterator[SpectralModel]:
    """Those of a compound model that are not compound themselves."""
    if hasattr(model, "_models"):
        for part in model._models:
            yield from _components(part)
    else:
        yield model


def _fixed_energies(protons: SpectralModel) -> list[float]:
    """In GeV: those of templates, and the parameters of a model that another one hides, as ScaleSpectralModel does."""
    found: list[float] = []
    for part in _components(protons):
        for name, held in vars(part).items():
            if isinstance(held, SpectralModel):
                found += _energies_among(
                    [parameter.quantity for parameter in held.parameters]
                ) + _fixed_energies(held)
            elif name in ("energy", "_energy") and isinstance(held, u.Quantity):
                found += held.to_value(u.GeV).ravel().tolist()
    return found


@functools.lru_cache
def _in_GeV(unit: u.UnitBase) -> float | None:
    return float(unit.to(u.GeV)) if unit.is_equivalent(u.GeV) else None


def _energies_among(values: Sequence[u.Quantity]) -> list[Any]:
    """In GeV."""
    return [value.value * factor for value in values if (factor := _in_GeV(value.unit))]


class _Surroundings(ModelBase):  # type: ignore[misc]
    """Gammapy links and correlates the parameters of a compound model through its components. This is the second."""

    tag = ["PionDecaySpectralModel", "ppyield"]  # noqa: RUF012 (Gammapy wants a list)
    _type = "spectral"
    n_H = Parameter("n_H", "1 cm-3", frozen=True)
    distance = Parameter("distance", "1 kpc", frozen=True)


class PionDecaySpectralModel(CovarianceMixin, SpectralModel):  # type: ignore[misc]
    """The flux of photons or neutrinos from protons or nuclei in a gas.

    Parameters
    ----------
    protons : SpectralModel
        Times `scale`, the number of protons per total energy. For nuclei the energy is per nucleon.
    scale : Quantity
        A factor that is not fitted, which gives that product the unit of 1/energy.
    n_H : Quantity
        The density of the target, or of its hydrogen if it is "ism". A frozen parameter.
    distance : Quantity
        A frozen parameter.
    particles : str, int, or a sequence of them
        What to add up, such as "gamma" or ["nu_mu", "nu_mu_bar"]. "neutrinos" is all four, before oscillation.
    beam, target : str or dict
        Nuclei or mixtures, as for ppyield.Model.mixture.
    model : str
        The name or the path of ppyield's model.
    energy_min, energy_max : Quantity, optional
        The range of the protons. By default it is that of the model.
    """

    tag = _Surroundings.tag
    n_H = _Surroundings.n_H
    distance = _Surroundings.distance

    def __init__(
        self,
        protons: SpectralModel,
        scale: u.Quantity | str = "1e46 TeV-1",
        n_H: u.Quantity | Parameter | str = n_H.quantity,
        distance: u.Quantity | Parameter | str = distance.quantity,
        particles: str | int | Sequence[str | int] = "gamma",
        beam: str | Mapping[str, float] = "p",
        target: str | Mapping[str, float] = "p",
        model: str = "sibyll",
        energy_min: u.Quantity | str | None = None,
        energy_max: u.Quantity | str | None = None,
    ) -> None:
        least, greatest = (
            None if limit is None else float(u.Quantity(limit).to_value(u.GeV))
            for limit in (energy_min, energy_max)
        )
        self._folding = Folding(str(model), listed(beam), listed(target), _codes(particles), least, greatest)
        self._surroundings = _Surroundings()
        self.protons = protons
        self.scale = scale
        super().__init__(n_H=n_H, distance=distance)
        self(1 * u.GeV)  # so that a bad model, nucleus, particle or range is refused now

    @property
    def _models(self) -> list[ModelBase]:
        return [self.protons, self._surroundings]

    def _owners(self, name: str) -> list[ModelBase]:
        """The components that have a parameter of this name."""
        if name in _Surroundings.default_parameters.names:
            return [self._surroundings]
        if "protons" not in vars(self):  # while it is made or unpickled
            return []
        return [part for part in _components(self.protons) if name in part.parameters.names]

    def _owner(self, name: str) -> ModelBase:
        owners = self._owners(name)
        if len(owners) != 1:
            hint = (
                f"; several components of its protons have one, as in protons.model1.{name}" if owners else ""
            )
            raise AttributeError(f"PionDecaySpectralModel has no attribute {name!r}{hint}")
        return owners[0]

    def __getattribute__(self, name: str) -> Any:
        if name in ("n_H", "distance"):
            return getattr(self._surroundings, name)
        return object.__getattribute__(self, name)

    def __getattr__(self, name: str) -> Any:
        if hasattr(type(self), name):  # a property that failed: let it say why
            return object.__getattribute__(self, name)
        return self._owner(name).parameters[name]

    def __setattr__(self, name: str, value: object) -> None:
        if name in FIXED_OPTIONS:
            raise AttributeError(f"{name} is fixed; make a new PionDecaySpectralModel")
        is_of_subclass = name in self.default_parameters.names and name not in ("n_H", "distance")
        if not is_of_subclass and (isinstance(value, Parameter) or self._owners(name)):
            setattr(self._owner(name), name, value)
            return
        is_replaced = name in ("_scale", "protons") and name in vars(self)
        super().__setattr__(name, value)
        if is_replaced:
            # A dataset recomputes its counts only when a parameter's value changes, so one changes its last bit.
            self.distance.value = np.nextafter(self.distance.value, np.inf)

    @property
    def scale(self) -> u.Quantity:
        """The factor on the protons."""
        return self._scale.copy()

    @scale.setter
    def scale(self, value: u.Quantity | str) -> None:
        scale = u.Quantity(value)
        unit = (scale * self.protons(1 * u.TeV)).unit
        if not unit.is_equivalent(PER_GEV):
            raise ValueError(
                f"scale times protons has the unit '{unit}', not that of 1/energy; with the default scale, take a"
                " model without a unit, such as ExpCutoffPowerLawNormSpectralModel(index=2)"
            )
        self._scale = scale

    @property
    def parameters(self) -> Parameters:
        """Those of the protons, then n_H and distance."""
        return Parameters([*self.protons.parameters, self.n_H, self.distance])

    @property
    def parameters_unique_names(self) -> list[str]:
        return [*self.protons.parameters_unique_names, "n_H", "distance"]

    def unfreeze(self) -> None:
        """Gives every parameter its default state."""
        self.protons.unfreeze()
        self.n_H.frozen = self.distance.frozen = True

    @property
    def pivot_energy(self) -> u.Quantity:
        """Where the flux has its least relative error. As in Gammapy it is NaN, with a warning, if there is none."""
        per_decade, least_GeV, least_contrast = 50, 1e-2, 1e-5
        highest = self._folding.nodes[-1]
        energy = (
            np.geomspace(least_GeV, highest, int(per_decade * np.log10(highest / least_GeV))) * u.GeV
        ).to(u.TeV)
        median, below, above = self.evaluate_error(energy, n_samples=500).value
        errors = np.hypot(below, above)[median > 0] / median[median > 0]
        if errors.size == 0 or np.ptp(errors) < least_contrast or errors.argmin() in (0, errors.size - 1):
            log.warning("The relative error on the flux has no minimum, so there is no pivot energy.")
            return np.nan * u.TeV
        return energy[median > 0][errors.argmin()]

    def __call__(self, energy: u.Quantity) -> u.Quantity:
        protons = self._densities(self.protons, [parameter.quantity for parameter in self.protons.parameters])
        rates = self._folding.rates(_values_in_GeV(energy), protons)
        return _flux(rates, energy.unit, self.n_H.quantity, self.distance.quantity)

    def evaluate(self, energy: u.Quantity, *values: u.Quantity, **named: u.Quantity) -> u.Quantity:
        """The flux for other values of the parameters, in their order or by name. The rest keep their own.

        Samples of the parameters lie along the last axis of energy.
        """
        *of_protons, n_H, distance = self._completed(values, named)
        if all(np.ndim(value) == 0 for value in (*of_protons, n_H, distance)):
            rates = self._folding.rates(_values_in_GeV(energy), self._densities_for(of_protons))
        elif energy.shape[-1:] == (1,):
            rates = self._rates_of_samples(_values_in_GeV(energy[..., 0]), of_protons)
        else:
            raise ValueError("for samples of the parameters, the last axis of energy must have the length 1")
        return _flux(rates, energy.unit, n_H, distance)

    def _completed(self, values: Sequence[u.Quantity], named: dict[str, u.Quantity]) -> list[u.Quantity]:
        parameters = self.parameters
        open_names = Counter(parameters.names[len(values) :])
        if len(values) > len(parameters) or any(open_names[name] != 1 for name in named):
            raise TypeError(
                f"evaluate takes each of {parameters.names} once, and by name only if that is unique"
            )
        rest = [
            named.get(parameter.name, parameter.quantity) for parameter in list(parameters)[len(values) :]
        ]
        return [
            value if isinstance(value, u.Quantity) else u.Quantity(value, parameter.unit)
            for value, parameter in zip([*values, *rest], parameters, strict=True)
        ]

    def _per_GeV(self, protons: u.Quantity) -> Floats:
        return np.asarray((self._scale * protons).to_value(PER_GEV))

    def _densities_for(self, values: Sequence[u.Quantity]) -> Floats:
        return self._densities(lambda Ep: self.protons.evaluate(Ep, *values), values)

    def _densities(self, protons: Callable[[u.Quantity], u.Quantity], values: Sequence[u.Quantity]) -> Floats:
        """At the nodes. A line between them is looked for at each parameter that is an energy, and in templates."""
        folding = self._folding

        def density(Ep: Floats) -> Floats:
            return self._per_GeV(protons(Ep << u.GeV))

        corners = np.array(_fixed_energies(self.protons))
        probes = folding.probes(np.concatenate([_energies_among(values), corners]))
        at_nodes, at_probes = np.split(density(np.concatenate([folding.nodes, probes])), [len(folding.nodes)])
        missed = folding.missed(at_nodes, probes, at_probes)
        lines = np.concatenate(
            [probes[np.argsort(-missed)[: np.count_nonzero(missed)]], folding.peaks(at_nodes)]
        )
        return folding.spread(density, lines, corners) if lines.size else at_nodes

    def _rates_of_samples(self, E: Floats, values: Sequence[u.Quantity]) -> Floats:
        samples = np.broadcast_arrays(*map(np.ravel, values), subok=True)
        return rates_of_samples(
            self._folding,
            E,
            [np.asarray(sample) for sample in samples],
            lambda chosen: self._densities_of_samples([sample[chosen] for sample in samples]),
            lambda Ep, chosen: self._samples_at(Ep, [sample[chosen] for sample in samples]),
        )

    def _samples_at(self, Ep: Floats, samples: Sequence[u.Quantity]) -> Floats:
        found = self._per_GeV(self.protons.evaluate(Ep << u.GeV, *samples))
        return np.broadcast_to(found, (len(Ep), len(samples[0]) if samples else 1))

    def _densities_of_samples(self, samples: Sequence[u.Quantity]) -> Floats:
        """As _densities, with a column for each sample."""
        folding = self._folding
        at_nodes = self._samples_at(folding.nodes[:, None], samples)
        suspects = [
            np.broadcast_to(E, at_nodes.shape[1])
            for E in (*_energies_among(samples), *_fixed_energies(self.protons))
        ]
        probes = folding.probes(np.reshape(suspects, (-1, at_nodes.shape[1])))
        with_lines = folding.missed(at_nodes, probes, self._samples_at(probes, samples)).any(axis=0) | (
            folding.peaks(at_nodes[:, 0]).size > 0
        )
        if with_lines.any():
            at_nodes = at_nodes.copy()
        for i in np.flatnonzero(with_lines):
            at_nodes[:, i] = self._densities_for([sample[i] for sample in samples])
        return at_nodes

    def to_dict(self, full_output: bool = False) -> dict[str, Any]:
        """For YAML."""
        fixed = self._folding
        limits = {"energy_min": fixed.least_Ep, "energy_max": fixed.greatest_Ep}
        return {
            "spectral": {
                "type": self.tag[0],
                "protons": self.protons.to_dict(full_output)["spectral"],
                "parameters": Parameters([self.n_H, self.distance]).to_dict(),
                "scale": f"{float(self.scale.value)!r} {self.scale.unit}",
                "particles": list(fixed.particles),
                "beam": fixed.beam,
                "target": fixed.target,
                "model": fixed.model,
                **{name: f"{limit!r} GeV" for name, limit in limits.items() if limit is not None},
            }
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any], **kwargs: Any) -> PionDecaySpectralModel:
        """From what to_dict gave. What a parameter's entry leaves out takes its default."""
        options = dict(data.get("spectral", data)) | kwargs
        entries = options.pop("parameters", [])
        if unknown := {entry["name"] for entry in entries} - set(_Surroundings.default_parameters.names):
            raise ValueError(
                f"the parameters are n_H and distance; {sorted(unknown)} may belong under protons"
            )
        own = _Surroundings.from_dict({"type": options.pop("type"), "parameters": entries})
        protons = Model.from_dict({"spectral": options.pop("protons")})
        return cls(protons, n_H=own.n_H, distance=own.distance, **options)


def _values_in_GeV(energy: u.Quantity) -> Floats:
    return np.asarray(energy.to_value(u.GeV), np.float64)


def _flux(rates: Floats, of_energy: u.Unit, n_H: u.Quantity, distance: u.Quantity) -> u.Quantity:
    per_area = n_H.to_value(PER_CM3) / (4 * np.pi * distance.to_value(u.cm) ** 2)
    unit, in_that_unit = _flux_unit(of_energy)
    return u.Quantity(rates * (per_area * in_that_unit), unit)


@functools.lru_cache
def _flux_unit(of_energy: u.Unit) -> tuple[u.Unit, float]:
    """The unit of a flux per that energy, and 1/(cm^2 s GeV) in it."""
    return u.Unit("cm-2 s-1") / of_energy, of_energy.to(u.GeV)


SPECTRAL_MODEL_REGISTRY.append(PionDecaySpectralModel)
