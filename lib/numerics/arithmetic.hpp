#pragma once

namespace ppyield {

constexpr double square(double x) { return x * x; }

/// A division that is put off, since it may never be needed: a logarithm can take the two numbers apart.
struct Quotient {
  double numerator;
  double denominator;

  [[nodiscard]] double value() const { return numerator / denominator; }
  friend Quotient operator*(double factor, const Quotient& q) {
    return {factor * q.numerator, q.denominator};
  }
  friend Quotient operator+(double term, const Quotient& q) {
    return {term * q.denominator + q.numerator, q.denominator};
  }
};

/// A number in both precisions, so that a formula can combine it with doubles or with vectors of floats.
struct Constant {
  double exact;
  float single;

  constexpr Constant(double value = 0) : exact(value), single(static_cast<float>(value)) {}
  constexpr operator double() const { return exact; }
};

}  // namespace ppyield
