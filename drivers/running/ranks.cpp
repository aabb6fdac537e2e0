#include "running/ranks.hpp"

#include "base/cpus.hpp"
#include "base/number_text.hpp"
#include "running/mpi.hpp"

#include <algorithm>
#include <cstdlib>
#include <exception>

namespace precessa::drivers {
namespace {

Ranks const* current_team = nullptr;
bool uses_mpi = false;

std::optional<int> number_in(char const* variable) {
  char const* const text = std::getenv(variable);
  return text != nullptr ? io::parse_integer<int>(text) : std::nullopt;
}

/// How many ranks a launcher of MPI says it started.
std::optional<int> mpi_ranks() {
  for (char const* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "MV2_COMM_WORLD_SIZE"}) {
    if (auto const ranks = number_in(name)) return ranks;
  }
  return std::nullopt;
}

int launched_ranks() { return mpi_ranks().value_or(number_in("SLURM_STEP_NUM_TASKS").value_or(1)); }

/// Starting MPI takes a third of a second, which a plain run must not pay. Under an srun that
/// shows no way to connect, Open MPI may abort, so only a command that needs the others tries.
bool wants_mpi(bool needs_all_ranks) {
  char const* const setting = std::getenv("PRECESSA_MPI");
  std::string const choice = setting != nullptr ? setting : "";
  if (choice.empty()) {
    // HPE's PALS tells a process its rank, but not how many there are.
    if (auto const rank = number_in("PALS_RANKID"); rank && !mpi_ranks())
      return mpi::is_built_in() || *rank > 0;
    return launched_ranks() > 1 && (needs_all_ranks || mpi_ranks() || number_in("PMIX_RANK"));
  }
  if (choice != "on" && choice != "off") {
    throw io::Error("PRECESSA_MPI is '{}', but must be on or off", choice);
  }
  return choice == "on";
}

/// Each CPU is split evenly among the ranks that may run on it, however the launcher bound them.
int fair_cpu_share() {
  std::vector<int> const mine = io::allowed_cpus();
  std::vector<int> users(static_cast<std::size_t>(*std::max_element(mine.begin(), mine.end())) + 1);
  for (int const cpu : mine) users[cpu] = 1;
  users = mpi::sums_on_node(users);
  double share = 1e-6;  // so that three thirds make one
  for (int const cpu : mine) share += 1.0 / users[cpu];
  return std::max(1, static_cast<int>(share));
}

std::string advice_on_launchers() {
  bool const is_open_mpi = mpi::library().find("Open MPI") != std::string::npos;
  return fmt::format("use its own mpirun, or srun --mpi={} (srun --mpi=list shows what there is)",
                     is_open_mpi ? "pmix" : "pmi2");
}

}  // namespace

Ranks::Ranks(bool needs_all_ranks) {
  current_team = this;
  if (!wants_mpi(needs_all_ranks)) return;
  if (!mpi::is_built_in()) {
    obstacle_ = "several ranks were started, but this build has no MPI: build it with MPI";
    return;
  }
  mpi::Place const place = mpi::start();
  uses_mpi = true;
  if (place.size == 1) {
    if (number_in("PALS_RANKID") > 0)
      obstacle_ = fmt::format("several ranks were started, but {} cannot connect them", library());
    if (launched_ranks() == 1) return;
    obstacle_ = fmt::format("{} ranks were started, but {} cannot connect them: {}",
                            launched_ranks(), library(), advice_on_launchers());
    return;
  }
  rank_ = place.rank;
  size_ = place.size;
  rank_on_node_ = place.rank_on_node;
  is_on_one_node_ = place.size_of_node == place.size;
  cpu_share_ = fair_cpu_share();
}

Ranks::~Ranks() {
  if (uses_mpi) mpi::stop();
}

Ranks const& Ranks::current() { return *current_team; }

std::string Ranks::library() { return mpi::library(); }

void Ranks::require_all_ranks() const {
  if (!obstacle_) return;
  throw io::Error("{}, or set PRECESSA_MPI=off if each process is meant to run alone", *obstacle_);
}

std::optional<int> Ranks::threads(std::optional<int> asked) const {
  if (asked || size_ == 1) return asked;
  return std::clamp(number_in("OMP_NUM_THREADS").value_or(cpu_share_), 1, cpu_share_);
}

void Ranks::together(std::function<void()> const& work) const {
  std::optional<std::string> failure;
  try {
    work();
  } catch (std::exception const& error) {
    failure = error.what();
  }
  if (size_ == 1) {
    if (failure) throw SharedError(*failure);
    return;
  }
  int const first = mpi::minimum(failure ? rank_ : size_);
  if (first == size_) return;
  std::string const message = mpi::broadcast(failure.value_or(""), first);
  throw SharedError(first == 0 ? message : fmt::format("rank {}: {}", first, message));
}

void Ranks::on_leader(std::function<void()> const& work) const {
  together([&] {
    if (is_leader()) work();
  });
}

std::string Ranks::from_leader(std::function<std::string()> const& make) const {
  std::string bytes;
  on_leader([&] { bytes = make(); });
  return size_ == 1 ? bytes : mpi::broadcast(bytes, 0);
}

std::uint64_t Ranks::sum(std::uint64_t value) const { return size_ == 1 ? value : mpi::sum(value); }

void Ranks::gather(std::string const& bytes, Take const& take) const {
  if (!is_leader()) mpi::send(bytes, 0);
  std::exception_ptr failure;
  for (int from = 1; is_leader() && from < size_; ++from) {
    std::string const received = mpi::receive(from);  // even after a failure: the sender waits
    try {
      if (!failure) take(received);
    } catch (std::exception const&) {
      failure = std::current_exception();
    }
  }
  together([&] {
    if (failure) std::rethrow_exception(failure);
  });
}

void Ranks::reduce(Take const& take, std::function<std::string()> const& give) const {
  for (int step = 1; step < size_; step *= 2) {
    if (rank_ % (2 * step) != 0) return mpi::send(give(), rank_ - step);
    if (rank_ + step < size_) take(mpi::receive(rank_ + step));
  }
}

void Ranks::abort(int status) const {
  if (size_ > 1) mpi::abort(status);
}

}  // namespace precessa::drivers
