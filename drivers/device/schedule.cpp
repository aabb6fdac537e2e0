#include "device/schedule.hpp"

#include <algorithm>

namespace precessa::drivers {
namespace {

/// Two queues that a GPU runs side by side. Kokkos 3 cannot make them for every back end.
std::vector<Space> new_queues() {
#if KOKKOS_VERSION >= 40000
  if constexpr (!Kokkos::SpaceAccessibility<Space, Kokkos::HostSpace>::accessible) {
    auto const queues = Kokkos::Experimental::partition_space(Space(), 1, 1);
    return {queues[0], queues[1]};
  }
#endif
  return {Space(), Space()};
}

Space const& queue_of(std::size_t part) {
  static std::vector<Space> queues;
  if (queues.empty()) {
    queues = new_queues();
    Kokkos::push_finalize_hook([] { queues.clear(); });
  }
  return queues[part % queues.size()];
}

}  // namespace

std::vector<Part> Schedule::parts() const {
  constexpr std::size_t most_parts = 4, fewest_rows = 4096;
  std::size_t const count =
      is_apart_ ? std::clamp<std::size_t>(rows_ / fewest_rows, 1, most_parts) : 1;
  std::size_t const each = (rows_ / (count * group_) + 1) * group_;
  std::vector<Part> parts{{0, std::min(each, rows_)}};
  for (std::size_t first = each; first < rows_; first += each) {
    parts.push_back({first, std::min(each, rows_ - first)});
  }
  return parts;
}

void Schedule::run(kernels::Settings const& settings) {
  std::vector<Part> const all = parts();
  // A copy back holds up the host, so it comes after the next part has been set going.
  for (std::size_t next = 0; next <= all.size(); ++next) {
    if (next < all.size()) {
      part_ = all[next];
      kernels::Settings of_part = settings;
      of_part.first_row += part_.first;
      for (Copy const& copy : copies_in_) copy(queue_of(next));
      for (Launch const& launch : launches_) launch(queue_of(next), of_part);
    }
    if (next == 0) continue;
    part_ = all[next - 1];
    for (Copy const& copy : copies_back_) copy(queue_of(next - 1));
  }
  Kokkos::fence();
}

}  // namespace precessa::drivers
