#include "pipeline/angles.hpp"

namespace precessa::pipeline {

void read_angles(State& state, io::Table const& chunk, std::string const& file) {
  auto const numbers = [&](char const* name) {
    return required_numbers(chunk, name, file, "The spins need theta1, theta2 and deltaphi.");
  };
  state.binaries.angles = {numbers("theta1"), numbers("theta2"), numbers("deltaphi")};
}

}  // namespace precessa::pipeline
