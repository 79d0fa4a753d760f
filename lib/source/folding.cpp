#include "lib/source/folding.hpp"

namespace ppyield {

Folding::Folding(const Model& model, const SpectrumTable& table, In E)
    : table_(table), kernels_(model.kernels()), cross_section_(model.get<Curve>({section::cross_section})) {
  for (size_t j = 0; j < E.size(); ++j) {
    if (is_energy(E[j])) order_[size_++] = static_cast<uint16_t>(j);
  }
  std::ranges::sort(std::span(order_).first(size_), {}, [&](uint16_t j) { return E[j]; });
  for (size_t n = 0; n < size_; ++n) sorted_[n] = std::min(std::abs(E[order_[n]]), table.range.high);
}

In Folding::row(double Ep) {
  size_t padded = settled_;
  while (!kernels_.fills_vectors(padded)) ++padded;
  kernels_.spectrum_row_with(table_, Ep, padded, sorted_.data(), spectra_.data(),
                             [&](size_t j) { return kernels_.spectrum(table_, Ep, sorted_[j]); });
  return In(spectra_).first(settled_);
}

}  // namespace ppyield
