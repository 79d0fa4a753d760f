#include "lib/source/folding.hpp"

#include "lib/base/expect.hpp"

namespace ppyield {

Folding::Folding(const Model& model, const Spectrum& spectrum, In E)
    : spectrum_(spectrum), cross_section_(model.cross_section()) {
  PPYIELD_EXPECT(E.size() <= capacity);
  for (size_t j = 0; j < E.size(); ++j) {
    if (is_energy(E[j])) order_[size_++] = static_cast<uint16_t>(j);
  }
  std::ranges::sort(std::span(order_).first(size_), {}, [&](uint16_t j) { return E[j]; });
  for (size_t n = 0; n < size_; ++n) sorted_[n] = std::min(std::abs(E[order_[n]]), spectrum.range().high);
}

In Folding::row(double Ep) {
  const size_t lanes = spectrum_.kernels().lanes;
  const size_t padded = (settled_ + lanes - 1) / lanes * lanes;
  spectrum_.row(Ep, In(sorted_).first(padded), Out(spectra_).first(padded));
  return In(spectra_).first(settled_);
}

}  // namespace ppyield
