// From the caller's Views and execution space to a running kernel body.
#pragma once

#include <precessa/kernels/detail/lanes.hpp>
#include <precessa/kernels/detail/watched_tile.hpp>

#include <Kokkos_Core.hpp>

#include <algorithm>
#include <stdexcept>
#include <string>

namespace precessa::kernels::detail {

inline constexpr unsigned gpu_block_threads = 128;

/// Neighbouring threads take neighbouring rows of each column, so their accesses coalesce.
template <class Body>
struct RowPerThread {
  Body body;
  int const* order = nullptr;  ///< of the rows, if not their own
  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t thread) const {
    body.template run<double>({static_cast<std::size_t>(order ? order[thread] : thread), 1});
  }
};

template <class Body>
struct TilePerThread {
  void (*run)(Body const&, Rows const&);
  Body const body;
  std::size_t rows, tile_rows;
  Watch* watch;
  void operator()(std::int64_t tile) const {
    std::size_t const first = static_cast<std::size_t>(tile) * tile_rows;
    Rows const mine{first, static_cast<int>(std::min(tile_rows, rows - first))};
    if (watch == nullptr) return run(body, mine);
    WatchedTile const watched(*watch, mine.count);
    if (!watch->is_stopped()) run(body, mine);
  }
};

template <class Body>
auto tile_function(Simd simd) {
  static std::vector<Simd> const available = available_simd();
  if (std::find(available.begin(), available.end(), simd) == available.end()) {
    throw std::invalid_argument(std::string("precessa: this build on this CPU has no ") +
                                name_of(simd));
  }
#ifdef PRECESSA_DETAIL_HAS_AVX512
  if (simd == Simd::avx512) return &run_tile<Simd::avx512, Body>;
#endif
#ifdef PRECESSA_DETAIL_HAS_AVX2
  if (simd == Simd::avx2) return &run_tile<Simd::avx2, Body>;
#endif
#ifdef PRECESSA_DETAIL_HAS_NEON
  if (simd == Simd::neon) return &run_tile<Simd::neon, Body>;
#endif
  return &run_tile<Simd::scalar, Body>;
}

/// Its kernels have ended when their launch returns.
template <class Space>
inline constexpr bool is_openmp =
#ifdef KOKKOS_ENABLE_OPENMP
    std::is_same_v<Space, Kokkos::OpenMP>;
#else
    false;
#endif

/// One call of a kernel: checks each View as it hands out its pointer, then enqueues the body.
template <class Space>
class Launch {
  static_assert(Kokkos::is_execution_space<Space>::value,
                "the first argument of a kernel is an execution space");

 public:
  Launch(char const* label, Space const& space, std::size_t rows)
      : label_(label), space_(space), rows_(rows) {}

  template <class View>
  auto* pointer(View const& view) const {
    static_assert(static_cast<int>(View::rank) == 1, "a column is a View of rank 1");
    static_assert(Kokkos::SpaceAccessibility<Space, typename View::memory_space>::accessible,
                  "the execution space cannot reach this View");
    if (view.extent(0) == 0 && rows_ > 0) {
      throw std::invalid_argument(std::string(label_) + ": a View that it needs was left empty");
    }
    if (view.extent(0) != rows_) {
      fail("has " + std::to_string(view.extent(0)) + " rows, but q has " + std::to_string(rows_),
           view.label());
    }
    if (rows_ > 1 && view.stride(0) != 1) fail("is not contiguous", view.label());
    return view.data();
  }

  /// Null for a View that is empty.
  template <class View>
  auto* optional_pointer(View const& view) const {
    return view.extent(0) == 0 ? nullptr : pointer(view);
  }

  template <class View>
  Input input(View const& view_or_number) const {
    if constexpr (std::is_arithmetic_v<View>) {
      return {nullptr, static_cast<double>(view_or_number)};
    } else {
      return {pointer(view_or_number), 0};
    }
  }

  /// A View that is empty stands for 0.
  template <class View>
  Input optional_input(View const& view_or_number) const {
    if constexpr (!std::is_arithmetic_v<View>) {
      if (view_or_number.extent(0) == 0) return input(0);
    }
    return input(view_or_number);
  }

  template <class View>
  BinaryState<double const*> inputs(Binary<View> const& views) const {
    return inputs(
        BinaryState<View>{views.q, views.chi1, views.chi2, views.angles, {{views.r, {}, {}}, {}}});
  }

  template <class View>
  BinaryState<double const*> inputs(BinaryState<View> const& views) const {
    Angles<View> const& a = views.angles;
    Orbit<View> const& orbit = views.orbit;
    return {pointer(views.q),
            pointer(views.chi1),
            pointer(views.chi2),
            {pointer(a.theta1), pointer(a.theta2), pointer(a.deltaphi)},
            {{pointer(orbit.a), optional_pointer(orbit.e), optional_pointer(orbit.p)},
             optional_pointer(orbit.v)}};
  }

  template <class View>
  Matter<double const*> inputs(Matter<View> const& views) const {
    return {optional_pointer(views.lambda1), optional_pointer(views.lambda2),
            optional_pointer(views.quadrupole1), optional_pointer(views.quadrupole2)};
  }

  /// Null unless they are wanted.
  template <class View>
  Momenta<double*> outputs(Momenta<View> const& views, bool are_wanted) const {
    Momenta<double*> columns{};
    if (!are_wanted) return columns;
    for_each_component([&](double*& to, View const& view) { to = pointer(view); }, columns, views);
    return columns;
  }

  template <class View>
  Angles<double*> outputs(Angles<View> const& views) const {
    return {pointer(views.theta1), pointer(views.theta2), pointer(views.deltaphi)};
  }

  /// Runs a body that is too light to gain from packs.
  template <class Body>
  void row_by_row(Body const& body) const {
    Kokkos::RangePolicy<Space, Index> const policy(space_, 0, static_cast<std::int64_t>(rows_));
    loop(policy, RowPerThread<Body>{body});
  }

  /// Every body has a member `settings`. A GPU takes the rows in the `order` that is given.
  template <class Body>
  void operator()(Body const& body, [[maybe_unused]] int const* order = nullptr) const {
    if (body.settings.rows_per_binary == 0) {
      throw std::invalid_argument(std::string(label_) + ": rows_per_binary is 0");
    }
    if constexpr (Kokkos::SpaceAccessibility<Space, Kokkos::HostSpace>::accessible) {
      // Small tables get small tiles, so that all threads have work.
      constexpr std::size_t widest_pack = 16, tiles_per_thread = 4;
      std::size_t const wanted = tiles_per_thread * static_cast<std::size_t>(space_.concurrency());
      std::size_t const tile_rows =
          std::min<std::size_t>(host_tile_rows, (rows_ / (wanted * widest_pack) + 1) * widest_pack);
      auto const tiles = static_cast<std::int64_t>((rows_ + tile_rows - 1) / tile_rows);
      Kokkos::RangePolicy<Space, Index, Kokkos::Schedule<Kokkos::Dynamic>> const policy(
          space_, 0, tiles, Kokkos::ChunkSize(1));
      Watch* const watch = Watching::current();
      loop(policy, TilePerThread<Body>{tile_function<Body>(body.settings.simd), body, rows_,
                                       tile_rows, watch});
      if (watch == nullptr) return;
      space_.fence();
      if (watch->is_stopped()) throw Interrupted();
    } else {
      using Bounds = Kokkos::LaunchBounds<gpu_block_threads, gpu_blocks<Body>>;
      Kokkos::RangePolicy<Space, Index, Bounds> const policy(space_, 0,
                                                             static_cast<std::int64_t>(rows_));
      Kokkos::parallel_for(label_, policy, RowPerThread<Body>{body, order});
    }
  }

 private:
  using Index = Kokkos::IndexType<std::int64_t>;

  /// A loop of one turn wakes no other thread, which would cost more than the turn.
  template <class Policy, class Work>
  void loop(Policy const& policy, Work const& work) const {
    if constexpr (is_openmp<Space>) {
      if (policy.end() == 1) {
        namespace tools = Kokkos::Tools;
        std::uint64_t kernel = 0;
        tools::beginParallelFor(label_, tools::Experimental::device_id(space_), &kernel);
        work(0);
        return tools::endParallelFor(kernel);
      }
    }
    Kokkos::parallel_for(label_, policy, work);
  }

  [[noreturn]] void fail(std::string const& problem, std::string const& view) const {
    throw std::invalid_argument(std::string(label_) + ": the View '" + view + "' " + problem);
  }

  char const* label_;
  Space space_;
  std::size_t rows_;
};

}  // namespace precessa::kernels::detail
