#include "running/rounds.hpp"

#include "device/runtime.hpp"
#include "running/pace.hpp"

#include <stdexcept>

namespace precessa::drivers {
namespace {

class Loop : Rounds {
 public:
  Loop(Rounds const& rounds, std::uint64_t first_row)
      : Rounds(rounds), pace_(rows_to_fill_threads()), done_(first_row) {
    // A GPU needs several times its own number of threads to be busy.
    constexpr std::size_t gpu_factor = 16;
    ranks.together(
        [&] { chunk_rows_ = io::chunk_rows(source.read(0)) * (runs_on_gpu() ? gpu_factor : 1); });
  }

  void run() {
    kernels::Watching const watching(*watch_);
    if (ranks.size() == 1 && !is_resumable) return ranks.together([&] { work(0, UINT64_MAX); });
    for (std::uint64_t share = 0;;) {
      share = ranks.answer_of_leader(
          [&] { return fitted(pace_.next_share(share, progress.seconds())); });
      std::uint64_t mine = 0;
      ranks.together([&] { mine = work(done_ + share * ranks.rank(), share); });
      store.collect();
      std::uint64_t const rows = ranks.sum(mine);
      progress.advance(rows - mine, share_done());
      done_ += rows;
      bool const is_last = rows < share * ranks.size() || done_ == source.size();
      if (is_resumable && ranks.answer_of_leader(
                              [&] { return is_last || pace_.is_time_to_save(progress.seconds()); }))
        save();
      if (is_last) return merge_summaries();
    }
  }

 private:
  /// The nearest share that the store can hold and the source can cut. The last rows are split
  /// evenly.
  std::uint64_t fitted(std::uint64_t share) const {
    if (store.holds_rows()) share = std::min<std::uint64_t>(share, chunk_rows_);
    if (auto const size = source.size())
      share = std::min(share, (*size - done_) / ranks.size() + 1);
    std::uint64_t const group = source.row_group();
    return (share + group - 1) / group * group;
  }

  /// Does `count` rows from `first` on, or as many as there are.
  std::uint64_t work(std::uint64_t first, std::uint64_t count) {
    if (first > position_) source.skip(first - position_);
    share_before_ = source.progress().value_or(0);
    if (position_ == 0 && first > 0) progress.begin_at(share_before_);
    position_ = first;
    while (position_ - first < count) {
      io::Table const chunk =
          source.read(std::min<std::uint64_t>(chunk_rows_, count - (position_ - first)));
      if (chunk.rows() == 0) break;
      if (chunk.first_row != position_) throw std::logic_error("a step has misnumbered its rows");
      position_ += chunk.rows();
      progress.advance(chunk.rows(), share_done());
      KeptRows const kept = selection(chunk);
      if (kept.table.rows() > 0) store.write(kept.table);
      summary.add(chunk, kept);
    }
    summary.add(std::exchange(log, {}), first);
    return position_ - first;
  }

  /// For the leader, whose rows come first in a round: the others have gone as far in theirs.
  std::optional<double> share_done() const {
    std::optional<double> const read = source.progress();
    if (!read) return std::nullopt;
    return share_before_ + (*read - share_before_) * ranks.size();
  }

  void merge_summaries() const {
    ranks.reduce([&](std::string const& bytes) { summary.merge(bytes); },
                 [&] {
                   std::string bytes = summary.saved();
                   summary.clear();
                   return bytes;
                 });
  }

  void save() {
    double const start = progress.seconds();
    std::string const state = store.secure();
    merge_summaries();
    report_notes();
    ranks.on_leader([&] { unfinished->save({done_, state, summary.saved()}); });
    pace_.saved(start, progress.seconds());
  }

  /// When a kernel starts, the source has read its rows.
  std::shared_ptr<kernels::Watch> const watch_ =
      std::make_shared<kernels::Watch>([this] { progress.expect(watch_, share_done()); });
  Pace pace_;
  double share_before_ = 0;  ///< of the source, when this round began
  std::size_t chunk_rows_ = 0;
  std::uint64_t done_;          ///< by all ranks
  std::uint64_t position_ = 0;  ///< of this rank's source
};

}  // namespace

void Rounds::run(std::uint64_t first_row) const { Loop(*this, first_row).run(); }

}  // namespace precessa::drivers
