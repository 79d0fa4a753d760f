"""A model's predictions beside one series of measurements."""

from dataclasses import dataclass

import numpy as np
import ppyield

from .observables import Array, predict
from .points import Point, Series


@dataclass(frozen=True)
class Comparison:
    points: list[Point]
    predictions: Array

    def median_ratio(self) -> float:
        return float(np.median(self.predictions / [point.value for point in self.points]))

    def miss(self) -> float:
        """68% of the points lie within their error plus this share of their value."""
        values, errors = np.transpose([(point.value, point.error) for point in self.points])
        return float(np.quantile(np.clip(abs(self.predictions - values) - errors, 0, None) / values, 0.68))


def compare(model: ppyield.Model, series: Series, points: list[Point]) -> Comparison | None:
    try:
        model = model.mixture(series.beam, series.target)
    except ppyield.Error:  # the model takes no nuclei, or not these
        return None
    known = [(point, value) for point in points if (value := predict(model, series, point)) is not None]
    return (
        Comparison([point for point, _ in known], np.array([value for _, value in known])) if known else None
    )
