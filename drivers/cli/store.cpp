#include "cli/store.hpp"

#include "io/background.hpp"
#include "io/bytes.hpp"
#include "io/hdf5_in_place.hpp"
#include "io/output.hpp"
#include "io/pending_file.hpp"

namespace precessa::cli {
namespace {

using Access = io::RawFile::Access;

/// What `secure` gave in the run that is being resumed.
std::optional<std::string> saved_state(StoreRequest const& request) {
  if (request.unfinished == nullptr || !request.unfinished->found()) return std::nullopt;
  return request.unfinished->found()->store;
}

void check_saved_size(io::RawFile const& file, std::uint64_t size, StoreRequest const& request) {
  if (file.size() >= size) return;
  throw io::Error("cannot resume: {} has been cut short; remove {} to start again",
                  request.unfinished->rows_file(), request.unfinished->folder());
}

/// Each rank writes its rows straight to their place in one HDF5 file.
class InPlace final : public Store {
 public:
  InPlace(StoreRequest request, Team const& team)
      : request_(std::move(request)), team_(team), failure_("cannot write " + request_.output) {
    std::string const path = team.from_leader([&] {
      return request_.is_resumable ? request_.unfinished->rows_file()
                                   : pending_.emplace(request_.output).path();
    });
    state_ = team.from_leader([&] {
      std::optional<std::string> const saved = saved_state(request_);
      return saved ? *saved : reserve(path);
    });
    io::Decoder in(state_);
    auto const size = in.get<std::uint64_t>();
    while (!in.at_end()) offsets_.push_back(in.get<std::uint64_t>());
    team.together([&] {
      file_.emplace(path, Access::update,
                    team.is_leader() ? failure_ : failure_ + ", which all ranks must reach");
      if (saved_state(request_)) check_saved_size(*file_, size, request_);
    });
  }

  void write(io::Table const& chunk) override {
    background_.start([this, chunk] { io::write_in_place(*file_, offsets_, chunk); });
  }

  std::string secure() override {
    team_.together([&] {
      background_.wait();
      file_->sync();
    });
    return state_;
  }

  void finish() override {
    team_.together([&] {
      background_.wait();
      if (!team_.is_leader()) file_->close();
    });
    team_.on_leader([&] {
      io::restore_hdf5_signature(*file_);
      if (request_.is_resumable) file_->sync();
      file_->close();
      if (pending_) return pending_->commit();
      io::replace_file(io::writable_destination(request_.output), request_.unfinished->rows_file());
    });
  }

 private:
  std::string reserve(std::string const& path) const {
    auto const offsets = io::reserve_hdf5_output(path, request_.layout, failure_);
    io::RawFile const file(path, Access::update, failure_);
    io::hide_hdf5_signature(file);
    io::Encoder state;
    state.put(file.size());
    state.put_many(offsets.data(), offsets.size());
    return state.bytes();
  }

  StoreRequest request_;
  Team const& team_;
  std::string failure_, state_;
  std::vector<std::uint64_t> offsets_;
  std::optional<io::PendingFile> pending_;
  std::optional<io::RawFile> file_;
  io::Background background_;
};

/// Keeps chunks in a file that only grows, which no crash can damage, and converts it at the end.
class Journal final : public io::Sink {
 public:
  explicit Journal(StoreRequest request)
      : request_(std::move(request)),
        file_(request_.unfinished->rows_file(), Access::create, "cannot write " + request_.output) {
    if (auto const saved = saved_state(request_)) size_ = io::Decoder(*saved).get<std::uint64_t>();
    check_saved_size(file_, size_, request_);
    file_.resize(size_);
  }

  void write(io::Table const& chunk) override {
    io::Encoder rows, record;
    rows.put_rows(chunk);
    record.put_text(rows.bytes());
    file_.write(size_, record.bytes());
    size_ += record.bytes().size();
  }

  std::string secure() const {
    file_.sync();
    io::Encoder state;
    state.put(size_);
    return state.bytes();
  }

  void finish() override {
    std::string const whole = request_.unfinished->whole_file();
    std::unique_ptr<io::Sink> const sink = io::open_output(whole, request_.layout);
    for (std::uint64_t offset = 0; offset < size_;) {
      auto const length = io::Decoder(file_.read(offset, sizeof offset)).get<std::uint64_t>();
      std::string const rows = file_.read(offset + sizeof length, std::min(length, size_));
      sink->write(io::Decoder(rows).get_rows(request_.layout.columns));
      offset += sizeof length + length;
    }
    sink->finish();
    io::RawFile(whole, Access::read, "cannot write " + request_.output).sync();
    io::replace_file(io::writable_destination(request_.output), whole);
  }

 private:
  StoreRequest request_;
  io::RawFile file_;
  std::uint64_t size_ = 0;
};

/// The leader writes all rows in order, for outputs in which a row has no place of its own.
class ThroughLeader final : public Store {
 public:
  ThroughLeader(StoreRequest const& request, Team const& team)
      : columns_(request.layout.columns), team_(team) {
    team.on_leader([&] {
      if (request.is_resumable) {
        auto journal = std::make_unique<Journal>(request);
        journal_ = journal.get();
        sink_ = std::move(journal);
      } else {
        sink_ = io::open_output(request.output, request.layout);
      }
    });
  }

  std::uint64_t capacity() const override {
    return team_.size() == 1 ? UINT64_MAX : io::chunk_rows(columns_);
  }

  void write(io::Table const& chunk) override {
    if (sink_) return sink_->write(chunk);
    held_.put_rows(chunk);
  }

  void collect() override {
    team_.gather(std::exchange(held_, {}).bytes(), [&](std::string const& bytes) {
      for (io::Decoder in(bytes); !in.at_end();) sink_->write(in.get_rows(columns_));
    });
  }

  std::string secure() override {
    return team_.from_leader([&] { return journal_->secure(); });
  }

  void finish() override {
    team_.on_leader([&] { sink_->finish(); });
  }

 private:
  io::Table columns_;
  Team const& team_;
  std::unique_ptr<io::Sink> sink_;
  Journal const* journal_ = nullptr;
  io::Encoder held_;
};

}  // namespace

std::unique_ptr<Store> open_store(StoreRequest const& request, Team const& team) {
  if (io::output_format(request.output) == io::OutputFormat::hdf5 &&
      io::has_fixed_places(request.layout)) {
    return std::make_unique<InPlace>(request, team);
  }
  return std::make_unique<ThroughLeader>(request, team);
}

}  // namespace precessa::cli
