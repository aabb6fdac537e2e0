#include "device/kernel_clock.hpp"

#include <Kokkos_Core.hpp>

#include <utility>

namespace precessa::drivers {

std::map<std::string, double> kernel_seconds(std::function<void()> const& work) {
  namespace tools = Kokkos::Tools::Experimental;
  static std::map<std::string, double> seconds;
  static std::string running;
  static Kokkos::Timer timer;
  tools::set_begin_parallel_for_callback([](char const* label, std::uint32_t, std::uint64_t*) {
    running = label;
    timer.reset();
  });
  tools::set_end_parallel_for_callback([](std::uint64_t) {
    Kokkos::fence();
    seconds[running] += timer.seconds();
  });
  work();
  tools::set_begin_parallel_for_callback(nullptr);
  tools::set_end_parallel_for_callback(nullptr);
  return std::exchange(seconds, {});
}

}  // namespace precessa::drivers
