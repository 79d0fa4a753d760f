"""What the spectral models for Gammapy share: their parameters, the way from a source's rates to a flux, and YAML."""

from __future__ import annotations

import functools
import logging
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar, Self

import astropy.units as u
import numpy as np
from gammapy.modeling import Parameter, Parameters
from gammapy.modeling.covariance import CovarianceMixin
from gammapy.modeling.models import Model, ModelBase, SpectralModel

from ._arrays import Floats
from ._codes import PARTICLE_NAMES
from ._conditions import OPTIONAL, Conditions, Given, default_distance
from ._folding import Folding
from ._inputs import particle_code
from ._protons import PER_GEV, Protons, components

log = logging.getLogger("ppyield.gammapy")

NEUTRINOS = ("nu_e", "nu_e_bar", "nu_mu", "nu_mu_bar")
FIXED_OPTIONS = ("particles", "beam", "target", "photons", "model", "energy_min", "energy_max")


def codes_of(particles: str | int | Sequence[str | int]) -> tuple[int, ...]:
    listed = np.array(particles, dtype=object).ravel()
    if listed.size == 0:
        raise ValueError("particles is empty")
    names = [name for item in listed for name in (NEUTRINOS if item == "neutrinos" else [item])]
    return tuple(dict.fromkeys(int(particle_code(name)) for name in names))


def in_GeV(limit: u.Quantity | str | None) -> float | None:
    return None if limit is None else float(u.Quantity(limit).to_value(u.GeV))


class SourceModel(CovarianceMixin, SpectralModel):  # type: ignore[misc]
    """Gammapy links and correlates the parameters of a compound model through its components. Here those are the
    protons, then the surroundings, and then one for each optional parameter that was given."""

    # Its parameters are a factor on the target's density, and the distance.
    _surroundings_type: ClassVar[type[ModelBase]]
    _optional: tuple[ModelBase, ...] = ()

    def __init__(
        self,
        protons: SpectralModel,
        scale: u.Quantity | str,
        folding: Folding,
        density: Given,
        distance: Given | None,
        optional: Sequence[Given | None],  # in the order of OPTIONAL
    ) -> None:
        self._folding = folding
        self._surroundings = self._surroundings_type()
        given = zip(OPTIONAL, optional, strict=True)
        self._optional = tuple(OPTIONAL[name](**{name: value}) for name, value in given if value is not None)
        self.protons = protons
        self.scale = scale
        if distance is None:
            distance = default_distance(Conditions.of(self._optional_values()).redshift)
        super().__init__(**dict(zip(self._surroundings.parameters.names, (density, distance), strict=True)))
        self(1 * u.GeV)  # so that a bad model, nucleus, particle or range is refused now

    @property
    def _own_models(self) -> list[ModelBase]:
        return [self._surroundings, *self._optional]

    @property
    def _models(self) -> list[ModelBase]:
        return [self.protons, *self._own_models]

    def _own_parameters(self) -> list[Parameter]:
        return [parameter for part in self._own_models for parameter in part.parameters]

    def _optional_values(self) -> dict[str, u.Quantity]:
        return {
            parameter.name: parameter.quantity for part in self._optional for parameter in part.parameters
        }

    def _owners(self, name: str) -> list[ModelBase]:
        """The components that have a parameter of this name."""
        if "protons" not in vars(self):  # while it is made or unpickled
            return []
        own = [part for part in self._own_models if name in part.default_parameters.names]
        return own or [part for part in components(self.protons) if name in part.parameters.names]

    def _owner(self, name: str) -> ModelBase:
        owners = self._owners(name)
        if len(owners) != 1:
            hint = (
                f"; several components of its protons have one, as in protons.model1.{name}" if owners else ""
            )
            raise AttributeError(f"{self.tag[0]} has no attribute {name!r}{hint}")
        return owners[0]

    def __getattribute__(self, name: str) -> Any:
        if name in ("n_H", "photon_norm", "distance") and hasattr(type(self)._surroundings_type, name):
            return getattr(self._surroundings, name)
        return object.__getattribute__(self, name)

    def __getattr__(self, name: str) -> Any:
        if hasattr(type(self), name):  # a property that failed: let it say why
            return object.__getattribute__(self, name)
        return self._owner(name).parameters[name]

    def __setattr__(self, name: str, value: object) -> None:
        if name in FIXED_OPTIONS and hasattr(type(self), name):
            raise AttributeError(f"{name} is fixed; make a new {self.tag[0]}")
        is_of_subclass = name in self.default_parameters.names and not hasattr(self._surroundings_type, name)
        if not is_of_subclass and (isinstance(value, Parameter) or self._owners(name)):
            setattr(self._owner(name), name, value)
            return
        if name in OPTIONAL and type(self).__name__ == self.tag[0]:
            log.warning("%s has no effect on the flux unless it is given when the model is made.", name)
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
    def particles(self) -> tuple[str, ...]:
        """The names of those that are added up."""
        names = {code: name for name, code in PARTICLE_NAMES.items()}
        return tuple(names[code] for code in self._folding.particles)

    @property
    def beam(self) -> str:
        return self._folding.beam

    @property
    def target(self) -> str:
        return self._folding.target

    @property
    def model(self) -> str:
        """The name or the path of ppyield's model."""
        return self._folding.model

    @property
    def energy_min(self) -> u.Quantity:
        """Of the protons."""
        return self._folding.nodes[0] * u.GeV

    @property
    def energy_max(self) -> u.Quantity:
        return self._folding.nodes[-1] * u.GeV

    @property
    def parameters(self) -> Parameters:
        """Those of the protons, then the target's density and the distance, and then the optional ones."""
        return Parameters([*self.protons.parameters, *self._own_parameters()])

    @property
    def parameters_unique_names(self) -> list[str]:
        return [*self.protons.parameters_unique_names, *(each.name for each in self._own_parameters())]

    def unfreeze(self) -> None:
        """Gives every parameter its default state."""
        self.protons.unfreeze()
        for parameter in self._own_parameters():
            parameter.frozen = True

    @property
    def pivot_energy(self) -> u.Quantity:
        """Where the flux has its least relative error. As in Gammapy it is NaN, with a warning, if there is none."""
        per_decade, least_GeV, least_contrast = 50, 1e-2, 1e-5
        highest = self._folding.nodes[-1] * Conditions.of(self._optional_values()).blueshift
        energy = (
            np.geomspace(least_GeV, highest, int(per_decade * np.log10(highest / least_GeV))) * u.GeV
        ).to(u.TeV)
        median, below, above = self.evaluate_error(energy, n_samples=500).value
        errors = np.hypot(below, above)[median > 0] / median[median > 0]
        if errors.size == 0 or np.ptp(errors) < least_contrast or errors.argmin() in (0, errors.size - 1):
            log.warning("The relative error on the flux has no minimum, so there is no pivot energy.")
            return np.nan * u.TeV
        return energy[median > 0][errors.argmin()]

    def proton_energy(
        self, energy_min: u.Quantity | str | None = None, energy_max: u.Quantity | str | None = None
    ) -> tuple[u.Quantity, u.Quantity]:
        """The total energy of the protons between two energies, in the source's frame, and its error.

        The error follows from the protons' covariance, to first order. For nuclei the limits are per nucleon, and the
        result is for the first nucleus of `beam`, with the abundance 1.
        """
        step_in_errors = 1e-3
        part = self._folding.within(in_GeV(energy_min), in_GeV(energy_max))
        protons = Protons(self.protons, self._scale, part)
        parameters = list(self.protons.parameters)

        def energy(moved: Parameter | None = None, by: float = 0) -> float:
            values = [each.quantity + (by if each is moved else 0) * each.unit for each in parameters]
            return part.total_energy(protons.densities(values))

        def slope(parameter: Parameter) -> float:
            step = step_in_errors * parameter.error
            return (energy(parameter, step) - energy(parameter, -step)) / (2 * step) if step > 0 else 0

        # A tied parameter is listed again, and counts once.
        places = [
            i for i, each in enumerate(parameters) if not any(each is other for other in parameters[:i])
        ]
        slopes = np.array([slope(parameters[i]) for i in places])
        variance = slopes @ self.protons.covariance.data[np.ix_(places, places)] @ slopes
        return (energy() * u.GeV).to(u.erg), (np.sqrt(variance) * u.GeV).to(u.erg)

    @property
    def _protons(self) -> Protons:
        return Protons(self.protons, self._scale, self._folding)

    def _rates(self, E: Floats, densities: Floats, conditions: Conditions) -> Floats:
        own_E = E / conditions.blueshift
        rates = self._folding.rates(own_E, densities) * conditions.brightening
        if conditions.cools:
            rates *= self._folding.cooling(own_E, densities, conditions.B_gauss, conditions.t_adiabatic_s)
        return rates

    def __call__(self, energy: u.Quantity) -> u.Quantity:
        conditions = Conditions.of(self._optional_values())
        rates = self._rates(_values_in_GeV(energy), self._protons.densities(), conditions)
        return self._flux(rates, energy.unit, *(each.quantity for each in self._surroundings.parameters))

    def evaluate(self, energy: u.Quantity, *values: u.Quantity, **named: u.Quantity) -> u.Quantity:
        """The flux for other values of the parameters, in their order or by name. The rest keep their own.

        Samples of the parameters lie along the last axis of energy.
        """
        completed = self._completed(values, named)
        count = len(self.protons.parameters)
        of_protons, (density, distance, *rest) = completed[:count], completed[count:]
        optional = dict(zip(self._optional_values(), rest, strict=True))
        if all(np.ndim(value) == 0 for value in completed):
            rates = self._rates(
                _values_in_GeV(energy), self._protons.densities(of_protons), Conditions.of(optional)
            )
        elif energy.shape[-1:] == (1,):
            rates = self._rates_of_samples(_values_in_GeV(energy[..., 0]), of_protons, optional)
        else:
            raise ValueError("for samples of the parameters, the last axis of energy must have the length 1")
        return self._flux(rates, energy.unit, density, distance)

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

    def _rates_of_samples(
        self, E: Floats, of_protons: Sequence[u.Quantity], optional: Mapping[str, u.Quantity]
    ) -> Floats:
        noise = 1e-6  # of a frozen parameter's samples
        if all(u.allclose(each, np.ravel(each)[0], noise) for each in optional.values()):
            conditions = Conditions.of({name: np.ravel(each)[0] for name, each in optional.items()})
            if not conditions.cools:
                return conditions.brightening * self._protons.rates_of_samples(
                    E / conditions.blueshift, of_protons
                )
        columns = np.broadcast_arrays(*map(np.ravel, [*of_protons, *optional.values()]), subok=True)

        def of_sample(values: Sequence[u.Quantity]) -> Floats:
            try:
                conditions = Conditions.of(dict(zip(optional, values[len(of_protons) :], strict=True)))
            except ValueError:  # Gammapy leaves such a sample out
                return np.full(E.shape, np.nan)
            return self._rates(E, self._protons.densities(values[: len(of_protons)]), conditions)

        return np.stack([of_sample(values) for values in zip(*columns, strict=True)], axis=-1)

    def _flux(
        self, rates: Floats, of_energy: u.Unit, density: u.Quantity, distance: u.Quantity
    ) -> u.Quantity:
        usual_unit = self._surroundings_type.default_parameters[0].unit
        per_area = density.to_value(usual_unit) / (4 * np.pi * distance.to_value(u.cm) ** 2)
        unit, in_that_unit = _flux_unit(of_energy)
        return u.Quantity(rates * (per_area * in_that_unit), unit)

    def _target_for_yaml(self) -> dict[str, Any]:
        return {"target": self.target}

    def to_dict(self, full_output: bool = False) -> dict[str, Any]:
        """For YAML."""
        fixed = self._folding
        limits = {"energy_min": fixed.least_Ep, "energy_max": fixed.greatest_Ep}
        return {
            "spectral": {
                "type": self.tag[0],
                "protons": self.protons.to_dict(full_output)["spectral"],
                "parameters": Parameters(self._own_parameters()).to_dict(),
                "scale": f"{float(self.scale.value)!r} {self.scale.unit}",
                "particles": list(fixed.particles),
                "beam": fixed.beam,
                **self._target_for_yaml(),
                "model": fixed.model,
                **{name: f"{limit!r} GeV" for name, limit in limits.items() if limit is not None},
            }
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any], **kwargs: Any) -> Self:
        """From what to_dict gave. What a parameter's entry leaves out takes its default."""
        options = dict(data.get("spectral", data)) | kwargs
        entries = {entry["name"]: entry for entry in options.pop("parameters", [])}
        kinds = [cls._surroundings_type, *OPTIONAL.values()]
        known = {parameter.name: parameter for kind in kinds for parameter in kind.default_parameters}
        if unknown := sorted(entries.keys() - known.keys()):
            raise ValueError(f"the parameters are {', '.join(known)}; {unknown} may belong under protons")
        own = Parameters.from_dict([known[name].to_dict() | entry for name, entry in entries.items()])
        del options["type"]
        protons = Model.from_dict({"spectral": options.pop("protons")})
        return cls(protons, **{parameter.name: parameter for parameter in own}, **options)


def _values_in_GeV(energy: u.Quantity) -> Floats:
    return np.asarray(energy.to_value(u.GeV), np.float64)


@functools.lru_cache
def _flux_unit(of_energy: u.Unit) -> tuple[u.Unit, float]:
    """The unit of a flux per that energy, and 1/(cm^2 s GeV) in it."""
    return u.Unit("cm-2 s-1") / of_energy, of_energy.to(u.GeV)
