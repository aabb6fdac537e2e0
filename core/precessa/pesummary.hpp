// PESummary's recipe for the spins at the ISCO, and for the remnant of the LVK's catalogues.
#pragma once

#include <precessa/evolve.hpp>
#include <precessa/final_state.hpp>
#include <precessa/quantities.hpp>

namespace precessa {

/// The method by which PESummary takes the spins to the ISCO.
KOKKOS_INLINE_FUNCTION OrbitAveraged pesummary_method(double tolerance = 1e-5) {
  return {Model::pesummary, tolerance};
}

/// Whether PESummary takes a value at the ISCO from the starting spins. It evolves neither tiny
/// spins, nor those that go into the fit for the final state of a binary with a neutron star.
KOKKOS_INLINE_FUNCTION bool pesummary_keeps_spins(double chi1, double chi2,
                                                  Matter<double> const& matter,
                                                  bool is_of_final_state) {
  return are_too_small_to_evolve(chi1, chi2) || (is_of_final_state && has_star(matter));
}

/// Whether a quantity is the mass, the spin or the radiated energy of PESummary's remnant.
KOKKOS_INLINE_FUNCTION constexpr bool is_of_final_state(Quantity quantity) {
  return quantity == Quantity::final_mass || quantity == Quantity::final_mass_source ||
         quantity == Quantity::final_spin || quantity == Quantity::radiated_energy;
}

/// The status of an inspiral by `pesummary_method`: an early stop does not matter to spins that
/// are kept.
KOKKOS_INLINE_FUNCTION Status pesummary_status(Status of_inspiral, double chi1, double chi2) {
  bool const is_moot = of_inspiral == Status::stopped_early && are_too_small_to_evolve(chi1, chi2);
  return is_moot ? Status::ok : of_inspiral;
}

/// One binary at the ISCO, as `precessa posterior` takes it there.
class PesummaryIsco {
 public:
  /// `start` should come from `state_at_frequency`. `inputs` has its masses and its matter.
  KOKKOS_INLINE_FUNCTION PesummaryIsco(BinaryState<double> const& start,
                                       Circumstances<double> const& inputs,
                                       OrbitAveraged const& method = pesummary_method())
      : start_(start),
        matter_(inputs.matter),
        end_(evolve(start, to_isco(), method, 0.5, inputs.matter)),
        at_start_(start, inputs),
        at_isco_(state_after(start, end_), inputs) {}

  /// The value that the catalogues give, such as that of `Quantity::final_spin`.
  KOKKOS_INLINE_FUNCTION double value(Quantity quantity) {
    if (!(end_.angles.theta1 >= 0)) return not_a_number;
    double const evolved = evaluate(quantity, at_isco_);
    bool const is_kept =
        pesummary_keeps_spins(start_.chi1, start_.chi2, matter_, is_of_final_state(quantity));
    return is_kept && evolved == evolved ? evaluate(quantity, at_start_) : evolved;
  }

  /// That of the inspiral, and of the values so far.
  KOKKOS_INLINE_FUNCTION Status status() const {
    Statuses<double> notes;
    at_isco_.add_notes(notes);
    return graver(pesummary_status(end_.status, start_.chi1, start_.chi2), status_of(notes));
  }

 private:
  BinaryState<double> start_;
  Matter<double> matter_;
  Arrival<double> end_;
  Description<double> at_start_, at_isco_;
};

}  // namespace precessa
