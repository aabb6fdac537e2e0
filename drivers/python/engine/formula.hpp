// The core's functions of one binary, each behind one signature, so that a single loop serves all.
#pragma once

#include <precessa/conserved.hpp>
#include <precessa/status.hpp>

#include <array>
#include <cstring>
#include <map>
#include <string>
#include <tuple>

namespace precessa::python {

struct Formula {
  std::size_t inputs, outputs;
  void (*evaluate)(double const* inputs, double* outputs);
};

inline std::map<std::string, Formula>& formulas() {
  static std::map<std::string, Formula> all;
  return all;
}

template <class T>
constexpr std::size_t numbers_in = sizeof(T) /
                                   sizeof(double);  // NOLINT(bugprone-sizeof-expression)

/// How an argument is made from numbers. By default they are its members, in order.
template <class T>
struct Argument {
  static constexpr std::size_t size = numbers_in<T>;
  static T from(double const* numbers) {
    T value;
    std::memcpy(&value, numbers, sizeof(T));
    return value;
  }
};

/// q, chi1, chi2
template <>
struct Argument<Holes<double>> {
  static constexpr std::size_t size = 3;
  static Holes<double> from(double const* x) { return holes_of(x[0], x[1], x[2]); }
};

/// theta1, theta2, deltaphi
template <>
struct Argument<Directions<double>> {
  static constexpr std::size_t size = 3;
  static Directions<double> from(double const* x) {
    return directions_of(Angles<double>{x[0], x[1], x[2]});
  }
};

template <class T>
T take(double const*& numbers) {
  return Argument<T>::from(std::exchange(numbers, numbers + Argument<T>::size));
}

template <class Lambda, class Result, class... Parameters>
Formula formula_of(Lambda const& lambda, Result (* /*signature*/)(Parameters...)) {
  static Lambda const function = lambda;
  return {(Argument<std::decay_t<Parameters>>::size + ...), numbers_in<Result>,
          [](double const* inputs, double* outputs) {
            // Braces are evaluated from left to right.
            std::tuple<std::decay_t<Parameters>...> const arguments{
                take<std::decay_t<Parameters>>(inputs)...};
            Result const result = std::apply(function, arguments);
            std::memcpy(outputs, &result, sizeof(Result));
          }};
}

/// `lambda` captures nothing, and returns a number or a struct or array of them.
template <class Lambda>
void define(char const* name, Lambda const& lambda) {
  formulas()[name] = formula_of(lambda, +lambda);
}

/// NaN in every member unless `possible`.
template <class Compute>
auto only_if(bool possible, Compute const& compute) {
  using Result = decltype(compute());
  if (possible) return compute();
  std::array<double, Argument<Result>::size> none{};
  none.fill(not_a_number);
  return Argument<Result>::from(none.data());
}

inline bool is_valid(Binary<double> const& b) { return validate(b).is(Status::ok) && b.q <= 1; }

void define_geometry(), define_cycles(), define_radiation(), define_version1();

}  // namespace precessa::python
