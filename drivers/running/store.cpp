#include "running/store.hpp"

#include "base/background.hpp"
#include "base/bytes.hpp"
#include "io/files/checksum.hpp"
#include "io/files/file_system.hpp"
#include "io/files/pending_file.hpp"
#include "io/hdf5/hdf5_in_place.hpp"
#include "io/output.hpp"

#include <filesystem>

namespace precessa::drivers {
namespace {

using Access = io::RawFile::Access;

/// What `secure` gave in the run that is being resumed.
std::optional<std::string> saved_state(StoreRequest const& request) {
  if (request.unfinished == nullptr || !request.unfinished->found()) return std::nullopt;
  return request.unfinished->found()->store;
}

[[noreturn]] void refuse_rows(std::string const& path, char const* fault) {
  throw io::Error("cannot go on: {} {}; remove {} to start again", path, fault,
                  std::filesystem::path(path).parent_path().string());
}

/// Of the kept rows as the file system has them under their name, which a cache or an open file
/// may not show. Another node may have written since, or a second run that no lock kept out.
std::uint64_t checksum_on_disk(std::string const& path, std::uint64_t size,
                               std::vector<io::Extent> const& extents, int part = 0,
                               int parts = 1) {
  io::RawFile const file(path, Access::read, "cannot read " + path);
  file.forget_cached_pages();
  if (file.size() < size) refuse_rows(path, "has been cut short");
  std::uint64_t sum = 0;
  for (auto const& [begin, end] : extents) sum += io::checksum(file, begin, end, part, parts);
  return sum;
}

void compare_checksums(std::string const& path, std::uint64_t found, std::uint64_t written) {
  if (found != written) refuse_rows(path, "does not hold the rows that were written to it");
}

/// Brings the rows of the other ranks to the leader, which writes all in order.
class Relay {
 public:
  using Write = std::function<void(io::Table const&)>;

  Relay(io::Table columns, Ranks const& ranks, Write write)
      : columns_(std::move(columns)), ranks_(ranks), write_(std::move(write)) {}

  void write(io::Table const& chunk) {
    if (ranks_.is_leader()) return write_(chunk);
    held_.put_rows(chunk);
  }

  void collect() {
    ranks_.gather(std::exchange(held_, {}).bytes(), [&](std::string const& bytes) {
      for (io::Decoder in(bytes); !in.at_end();) write_(in.get_rows(columns_));
    });
  }

 private:
  io::Table columns_;
  Ranks const& ranks_;
  Write write_;
  io::Encoder held_;
};

bool all_ranks_can_write(std::string const& path, Ranks const& ranks) {
  if (ranks.size() == 1) return true;
  std::optional<io::FolderView> const mine = io::view_of_folder(path);
  auto const leaders = ranks.answer_of_leader([&] { return mine.value_or(io::FolderView{}); });
  return ranks.all(mine && io::can_share_files(*mine, leaders, ranks.is_on_one_node()));
}

/// Rows go straight to their place in one HDF5 file: from each rank where that is known to be
/// safe, and else through the leader. The file is the same, so a run may resume the other way.
class InPlace final : public Store {
 public:
  InPlace(StoreRequest request, Ranks const& ranks)
      : request_(std::move(request)), ranks_(ranks), failure_("cannot write " + request_.output) {
    path_ = ranks.from_leader([&] {
      return request_.is_resumable ? request_.unfinished->rows_file()
                                   : pending_.emplace(request_.output).path();
    });
    restore(ranks.from_leader([&] {
      std::optional<std::string> const saved = saved_state(request_);
      return saved ? *saved : reserve();
    }));
    if (!all_ranks_can_write(path_, ranks)) {
      relay_.emplace(request_.head.columns, ranks, [this](auto const& chunk) { put(chunk); });
    }
    if (request_.kept_rows > 0) verify(request_.kept_rows);
    ranks.together([&] {
      if (is_writer()) file_.emplace(path_, Access::update, failure_);
    });
  }

  bool holds_rows() const override { return relay_.has_value(); }
  bool avoids_shared_writes() const override { return relay_.has_value(); }

  void write(io::Table const& chunk) override { relay_ ? relay_->write(chunk) : put(chunk); }

  void collect() override {
    if (relay_) relay_->collect();
  }

  std::string secure() override {
    ranks_.together([&] {
      background_.wait();
      if (file_) file_->sync();
    });
    checksum_ += ranks_.sum(std::exchange(unsaved_checksum_, 0));
    return state();
  }

  void finish() override {
    ranks_.together([&] {
      background_.wait();
      if (file_ && !ranks_.is_leader()) file_->close();
    });
    if (request_.is_resumable) verify(request_.head.rows.value_or(0));
    ranks_.on_leader([&] {
      io::restore_hdf5_signature(*file_);
      if (request_.is_resumable) file_->sync();
      file_->close();
      if (pending_) return pending_->commit();
      io::replace_file(io::writable_destination(request_.output), path_);
    });
  }

 private:
  bool is_writer() const { return !relay_ || ranks_.is_leader(); }

  void put(io::Table const& chunk) {
    background_.start([this, chunk] {
      for (auto const& [offset, bytes] : io::placed_bytes(chunk, offsets_)) {
        file_->write(offset, bytes);
        if (request_.is_resumable) unsaved_checksum_ += io::checksum(bytes, offset);
      }
    });
  }

  std::string reserve() {
    offsets_ = io::reserve_hdf5_output(path_, request_.head, failure_);
    io::RawFile file(path_, Access::update, failure_);
    io::hide_hdf5_signature(file);
    size_ = file.size();
    file.close();
    if (request_.is_resumable) checksum_ = checksum_on_disk(path_, size_, settled(0));
    return state();
  }

  std::string state() const {
    io::Encoder out;
    out.put(size_, checksum_);
    out.put_many(offsets_.data(), offsets_.size());
    return out.bytes();
  }

  void restore(std::string const& state) {
    io::Decoder in(state);
    size_ = in.get<std::uint64_t>();
    checksum_ = in.get<std::uint64_t>();
    for (offsets_.clear(); !in.at_end();) offsets_.push_back(in.get<std::uint64_t>());
  }

  std::vector<io::Extent> settled(std::uint64_t rows) const {
    return io::settled_extents(request_.head, offsets_, size_, rows);
  }

  /// The writers read back the first `rows` rows, which must be all that were secured.
  void verify(std::uint64_t rows) const {
    std::uint64_t mine = 0;
    ranks_.together([&] {
      if (!is_writer()) return;
      mine =
          checksum_on_disk(path_, size_, settled(rows), ranks_.rank(), relay_ ? 1 : ranks_.size());
    });
    std::uint64_t const found = ranks_.sum(mine);
    ranks_.on_leader([&] { compare_checksums(path_, found, checksum_); });
  }

  StoreRequest request_;
  Ranks const& ranks_;
  std::string failure_, path_;
  std::vector<std::uint64_t> offsets_;
  std::uint64_t size_ = 0;
  std::uint64_t checksum_ = 0;          ///< of what all ranks have secured
  std::uint64_t unsaved_checksum_ = 0;  ///< of what this one has written since
  std::optional<io::PendingFile> pending_;
  std::optional<io::RawFile> file_;
  std::optional<Relay> relay_;
  io::Background background_;
};

/// Keeps chunks in a file that only grows, which no crash can damage, and converts it at the end.
class Journal final : public io::Sink {
 public:
  explicit Journal(StoreRequest request)
      : request_(std::move(request)),
        file_(request_.unfinished->rows_file(), Access::create, "cannot write " + request_.output) {
    if (auto const saved = saved_state(request_)) {
      io::Decoder in(*saved);
      size_ = in.get<std::uint64_t>();
      checksum_ = in.get<std::uint64_t>();
      verify();
    }
    file_.resize(size_);
  }

  void write(io::Table const& chunk) override {
    io::Encoder rows, record;
    rows.put_rows(chunk);
    record.put_text(rows.bytes());
    file_.write(size_, record.bytes());
    checksum_ += io::checksum(record.bytes(), size_);
    size_ += record.bytes().size();
  }

  std::string secure() const {
    file_.sync();
    io::Encoder state;
    state.put(size_, checksum_);
    return state.bytes();
  }

  void finish() override {
    verify();
    std::string const whole = request_.unfinished->whole_file();
    std::unique_ptr<io::Sink> const sink = io::open_output(whole, request_.head);
    for (std::uint64_t offset = 0; offset < size_;) {
      auto const length = io::Decoder(file_.read(offset, sizeof offset)).get<std::uint64_t>();
      std::string const rows = file_.read(offset + sizeof length, std::min(length, size_));
      sink->write(io::Decoder(rows).get_rows(request_.head.columns));
      offset += sizeof length + length;
    }
    sink->finish();
    io::RawFile(whole, Access::read, "cannot write " + request_.output).sync();
    io::replace_file(io::writable_destination(request_.output), whole);
  }

 private:
  void verify() const {
    std::string const path = request_.unfinished->rows_file();
    compare_checksums(path, checksum_on_disk(path, size_, {{0, size_}}), checksum_);
  }

  StoreRequest request_;
  io::RawFile file_;
  std::uint64_t size_ = 0, checksum_ = 0;
};

/// The leader writes all rows in order, for outputs in which a row has no place of its own.
class ThroughLeader final : public Store {
 public:
  ThroughLeader(StoreRequest const& request, Ranks const& ranks)
      : ranks_(ranks),
        relay_(request.head.columns, ranks, [this](auto const& chunk) { sink_->write(chunk); }) {
    ranks.on_leader([&] {
      if (request.is_resumable) {
        auto journal = std::make_unique<Journal>(request);
        journal_ = journal.get();
        sink_ = std::move(journal);
      } else {
        sink_ = request.sink ? request.sink(request.head)
                             : io::open_output(request.output, request.head);
      }
    });
  }

  bool holds_rows() const override { return ranks_.size() > 1; }
  void write(io::Table const& chunk) override { relay_.write(chunk); }
  void collect() override { relay_.collect(); }

  std::string secure() override {
    return ranks_.from_leader([&] { return journal_->secure(); });
  }

  void finish() override {
    ranks_.on_leader([&] { sink_->finish(); });
  }

 private:
  Ranks const& ranks_;
  std::unique_ptr<io::Sink> sink_;
  Journal const* journal_ = nullptr;
  Relay relay_;
};

}  // namespace

std::unique_ptr<Store> open_store(StoreRequest const& request, Ranks const& ranks) {
  if (!request.sink && io::output_format(request.output) == io::OutputFormat::hdf5 &&
      io::has_fixed_places(request.head)) {
    return std::make_unique<InPlace>(request, ranks);
  }
  return std::make_unique<ThroughLeader>(request, ranks);
}

}  // namespace precessa::drivers
