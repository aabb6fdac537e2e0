// The processes of one run: the ranks that an MPI launcher started, or this process alone.
#pragma once

#include "base/bytes.hpp"

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

namespace precessa::drivers {

/// An error that every rank throws at once, so that one can report it and all can end in order.
class SharedError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// All ranks must make the same calls in the same order. A process may make only one.
class Ranks {
 public:
  /// Starts MPI only if a launcher started several ranks. If they cannot be connected, each is a
  /// group of its own.
  explicit Ranks(bool needs_all_ranks);
  Ranks(Ranks const&) = delete;
  Ranks& operator=(Ranks const&) = delete;
  ~Ranks();

  static Ranks const& current();

  /// The MPI library of this build, or "no".
  static std::string library();

  int rank() const { return rank_; }
  int size() const { return size_; }
  bool is_leader() const { return rank_ == 0; }
  /// Nothing for a process that is alone.
  std::optional<int> rank_on_node() const { return rank_on_node_; }
  bool is_on_one_node() const { return is_on_one_node_; }

  /// Throws if the ranks could not be connected, so that each would do all the work.
  void require_all_ranks() const;

  /// One of several ranks has this many CPUs to itself, or at least a part of one.
  int cpu_share() const { return cpu_share_; }

  /// `asked`, if given. Else one of several ranks takes its share, or OMP_NUM_THREADS if that is
  /// less, and a process that is alone leaves the choice to Kokkos.
  std::optional<int> threads(std::optional<int> asked = std::nullopt) const;

  /// Runs `work`. If it throws on any rank, all throw the first such error as a `SharedError`.
  void together(std::function<void()> const& work) const;

  /// These run their function on the leader alone, and share its failure or its result.
  void on_leader(std::function<void()> const& work) const;
  std::string from_leader(std::function<std::string()> const& make) const;
  template <class Ask>
  auto answer_of_leader(Ask const& ask) const {
    std::string const bytes = from_leader([&] {
      io::Encoder answer;
      answer.put(ask());
      return answer.bytes();
    });
    return io::Decoder(bytes).get<decltype(ask())>();
  }

  std::uint64_t sum(std::uint64_t value) const;
  bool all(bool holds) const { return sum(holds ? 0 : 1) == 0; }

  using Take = std::function<void(std::string const&)>;

  /// The leader takes the bytes of each other rank, in order. A failure of `take` is shared.
  void gather(std::string const& bytes, Take const& take) const;

  /// Merges along a binary tree: each rank takes from its children, then gives to its parent.
  void reduce(Take const& take, std::function<std::string()> const& give) const;

  /// Ends every rank, after an error that the others cannot know of.
  void abort(int status) const;

 private:
  int rank_ = 0, size_ = 1, cpu_share_ = 1;
  std::optional<int> rank_on_node_;
  bool is_on_one_node_ = true;
  std::optional<std::string> obstacle_;
};

}  // namespace precessa::drivers
