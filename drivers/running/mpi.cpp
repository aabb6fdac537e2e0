#include "running/mpi.hpp"

#include "base/message.hpp"

#ifdef PRECESSA_HAS_MPI

#include <mpi.h>

#include <sstream>

// MPI's default handler ends the job on any error, so no call here needs a check.
namespace precessa::drivers::mpi {
namespace {

MPI_Comm node;

int length_of(std::string const& bytes) {
  if (bytes.size() > INT32_MAX) throw io::Error("a message between ranks is over 2 GB");
  return static_cast<int>(bytes.size());
}

}  // namespace

bool is_built_in() { return true; }

std::string library() {
  char text[MPI_MAX_LIBRARY_VERSION_STRING] = "";
  int length = 0;
  MPI_Get_library_version(text, &length);
  std::string const all = text;
  // MPICH lines up its text with tabs.
  std::istringstream words(all.substr(0, all.find_first_of(",\n")));
  std::string name;
  for (std::string word; words >> word;) name += (name.empty() ? "" : " ") + word;
  return name;
}

Place start() {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  Place place{};
  MPI_Comm_rank(MPI_COMM_WORLD, &place.rank);
  MPI_Comm_size(MPI_COMM_WORLD, &place.size);
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, place.rank, MPI_INFO_NULL, &node);
  MPI_Comm_rank(node, &place.rank_on_node);
  MPI_Comm_size(node, &place.size_of_node);
  return place;
}

void stop() {
  // A launcher kills all ranks when one ends badly, so none may end before all have cleaned up.
  MPI_Barrier(MPI_COMM_WORLD);
  MPI_Comm_free(&node);
  MPI_Finalize();
}

void abort(int status) { MPI_Abort(MPI_COMM_WORLD, status); }

void send(std::string const& bytes, int to) {
  MPI_Send(bytes.data(), length_of(bytes), MPI_BYTE, to, 0, MPI_COMM_WORLD);
}

std::string receive(int from) {
  MPI_Status status;
  MPI_Probe(from, 0, MPI_COMM_WORLD, &status);
  int length = 0;
  MPI_Get_count(&status, MPI_BYTE, &length);
  std::string bytes(static_cast<std::size_t>(length), '\0');
  MPI_Recv(bytes.data(), length, MPI_BYTE, from, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  return bytes;
}

std::string broadcast(std::string bytes, int from) {
  int length = length_of(bytes);
  MPI_Bcast(&length, 1, MPI_INT, from, MPI_COMM_WORLD);
  bytes.resize(static_cast<std::size_t>(length));
  MPI_Bcast(bytes.data(), length, MPI_BYTE, from, MPI_COMM_WORLD);
  return bytes;
}

std::uint64_t sum(std::uint64_t value) {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
  return value;
}

int minimum(int value) {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
  return value;
}

std::vector<int> sums_on_node(std::vector<int> values) {
  auto length = static_cast<int>(values.size());
  MPI_Allreduce(MPI_IN_PLACE, &length, 1, MPI_INT, MPI_MAX, node);
  values.resize(static_cast<std::size_t>(length));
  MPI_Allreduce(MPI_IN_PLACE, values.data(), length, MPI_INT, MPI_SUM, node);
  return values;
}

}  // namespace precessa::drivers::mpi

#else

namespace precessa::drivers::mpi {
namespace {

[[noreturn]] void refuse() { throw std::logic_error("this build has no MPI"); }

}  // namespace

bool is_built_in() { return false; }
std::string library() { return "no"; }
Place start() { refuse(); }
void stop() { refuse(); }
void abort(int /*status*/) { refuse(); }
void send(std::string const& /*bytes*/, int /*to*/) { refuse(); }
std::string receive(int /*from*/) { refuse(); }
std::string broadcast(std::string /*bytes*/, int /*from*/) { refuse(); }
std::uint64_t sum(std::uint64_t /*value*/) { refuse(); }
int minimum(int /*value*/) { refuse(); }
std::vector<int> sums_on_node(std::vector<int> /*values*/) { refuse(); }

}  // namespace precessa::drivers::mpi

#endif
