// The few operations of MPI that a Ranks needs. The first two may be called before `start`.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace precessa::drivers::mpi {

bool is_built_in();

/// Its name and version, or "no".
std::string library();

struct Place {
  int rank, size, rank_on_node, size_of_node;
};

Place start();
void stop();
void abort(int status);

void send(std::string const& bytes, int to);
std::string receive(int from);
std::string broadcast(std::string bytes, int from);

std::uint64_t sum(std::uint64_t value);
int minimum(int value);

/// Element by element over the ranks of this node. A shorter list counts as ending in zeros.
std::vector<int> sums_on_node(std::vector<int> values);

}  // namespace precessa::drivers::mpi
