// A batch goes to the device once, all its kernels run there, and the results come back once.
#pragma once

#include "schema/batch.hpp"

#include <precessa/distribution.hpp>
#include <precessa/kernels/settings.hpp>
#include <precessa/methods.hpp>
#include <precessa/plunge.hpp>
#include <precessa/quantities.hpp>
#include <precessa/target.hpp>

namespace precessa::drivers {

/// Makes a CPU copy the columns as a GPU must, so that tests notice a missing copy.
extern bool always_copies;

/// How many threads the device runs at once.
std::size_t device_threads();

/// What the quantities of a batch depend on, beside the binaries.
struct QuantityOptions {
  RemnantFits fits{};
  bool largest_kick = false;
  FrequencyModel frequency_model{};
  bool uses_mass = false;
  bool uses_matter = true;  ///< in the inspiral too
};

/// A column that was not asked for is empty.
struct Results {
  States start, end;
  std::map<Quantity, io::Numbers> quantities;
  io::Numbers t, cycles, azimuth_l;
  Momenta<io::Numbers> vectors;
  StatusCodes of_start, of_inspiral, of_end;
  Remnant<io::Numbers, StatusCodes> remnants;
};

using Targets = Target<io::Numbers, io::Numbers, io::Numbers>;

/// For inspirals that end at the plunge. The columns are those of `kernels::StartingFrame`.
struct Mergers {
  MergerOptions options;
  Momenta<io::Numbers> vectors;
  io::Numbers phi1;
};

struct Inspirals {
  AnyMethod method;
  Targets targets;  ///< with no frequencies, their columns are empty
  bool wants_time = false;
  std::size_t stops = 1;  ///< as in `kernels::Paths`, like the next two
  io::Numbers phase{}, switch_at{};
  std::optional<Mergers> mergers{};
};

struct TimeSeries {
  std::uint64_t steps;  ///< in each period
  bool wants_vectors;
};

/// Where to take the binaries, if anywhere, and what to evaluate there.
struct KernelRequest {
  std::variant<std::monostate, Inspirals, TimeSeries> motion;
  std::vector<Quantity> quantities;
};

/// The results of each request. All start from the same binaries.
std::vector<Results> run_on_device(Batch const& batch, std::vector<KernelRequest> const& requests,
                                   QuantityOptions const& options,
                                   kernels::Settings const& settings);

/// For each row, the first cause of its failure, or else the gravest note.
StatusCodes statuses_of(Batch const& batch, QuantityOptions const& options, Results const& results);

/// For the self-test. Runs draw on the host, where the rest of their input is.
io::Numbers draws_on_device(std::string const& stream, Distribution const& distribution,
                            std::size_t rows);

}  // namespace precessa::drivers
