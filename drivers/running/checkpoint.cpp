#include "running/checkpoint.hpp"

#include "base/bytes.hpp"
#include "io/files/checksum.hpp"
#include "io/files/pending_file.hpp"
#include "running/fingerprint.hpp"

#include <filesystem>

namespace precessa::drivers {
namespace {

namespace fs = std::filesystem;
using Access = io::RawFile::Access;

constexpr std::string_view heading = "precessa checkpoint, format 4\n";
constexpr std::string_view earlier_headings[] = {"precessa checkpoint, format 1\n",
                                                 "precessa checkpoint, format 2\n",
                                                 "precessa checkpoint, format 3\n"};

std::uint64_t checksum(std::string_view body) { return io::checksum(body) + body.size(); }

}  // namespace

Unfinished::Unfinished(std::string const& output, std::string fingerprint)
    : output_(output),
      folder_(io::writable_destination(output) + ".unfinished"),
      fingerprint_(std::move(fingerprint)) {
  std::error_code error;
  fs::create_directory(folder_, error);
  if (error) throw io::Error("cannot make {}: {}", folder_, error.message());
  lock_.emplace(folder_ + "/lock", Access::create, "cannot write in " + folder_);
  if (!lock_->try_lock()) throw io::Error("another run is writing {}", output);
  if (fs::exists(checkpoint_file())) {
    Checkpoint checkpoint = load();
    // What a kill left of the last stage may fill the disk.
    for (auto const& entry : fs::directory_iterator(folder_)) {
      if (entry.path().filename().string().rfind("whole.", 0) == 0) fs::remove(entry, error);
    }
    // The rows are gone if a run was killed between renaming them and removing its checkpoint.
    if (checkpoint.store.empty() || fs::exists(rows_file())) {
      found_ = std::move(checkpoint);
      return;
    }
    fs::remove(checkpoint_file());
  }
  // Where there are no locks, a run that still lives may have the old file open.
  fs::remove(rows_file());
}

Unfinished::~Unfinished() {
  std::error_code error, ignored;
  // An error, as from a file server that is away, does not show that the checkpoint is gone.
  if (fs::exists(checkpoint_file(), error) || error) return;
  for (auto const& entry : fs::directory_iterator(folder_, ignored)) {
    std::string const name = entry.path().filename().string();
    std::string const stem = name.substr(0, name.find('.'));
    if (stem == "rows" || stem == "whole" || stem == "checkpoint" || stem == "lock") {
      fs::remove(entry, ignored);
    }
  }
  lock_.reset();
  fs::remove(folder_, ignored);  // it stays if someone put other files there
}

std::string Unfinished::whole_file() const {
  return folder_ + "/whole." + fs::path(output_).filename().string();
}

Checkpoint Unfinished::load() const {
  io::RawFile const file(checkpoint_file(), Access::read, "cannot read " + checkpoint_file());
  file.forget_cached_pages();
  std::string const bytes = file.read(0, file.size());
  for (std::string_view const earlier : earlier_headings) {
    if (bytes.compare(0, earlier.size(), earlier) != 0) continue;
    throw io::Error(
        "cannot resume: an earlier release began this run; finish it with that release, or remove "
        "{} to start again",
        folder_);
  }
  std::size_t const body = heading.size() + sizeof(std::uint64_t);
  io::Decoder in(std::string_view(bytes).substr(std::min(heading.size(), bytes.size())));
  if (bytes.size() < body || bytes.compare(0, heading.size(), heading) != 0 ||
      in.get<std::uint64_t>() != checksum(std::string_view(bytes).substr(body))) {
    throw io::Error(
        "cannot resume: the checkpoint is damaged or of another version; remove {} to start again",
        folder_);
  }
  if (auto const change =
          difference(fingerprint_, in.get_text(), ", but the unfinished one had ")) {
    throw io::Error("cannot resume: this run has {}; repeat that run, or remove {} to start again",
                    *change, folder_);
  }
  return {in.get<std::uint64_t>(), in.get_text(), in.get_text()};
}

void Unfinished::save(Checkpoint const& checkpoint) const {
  io::Encoder body, all;
  body.put_text(fingerprint_);
  body.put(checkpoint.rows);
  body.put_text(checkpoint.store);
  body.put_text(checkpoint.summary);
  all.put_many(heading.data(), heading.size());
  all.put(checksum(body.bytes()));

  // Always a new file: in this host's cache, an old name may lead to one that another has renamed.
  io::PendingFile const next(checkpoint_file());
  io::RawFile file(next.path(), Access::create, "cannot write " + checkpoint_file());
  file.write(0, all.bytes() + body.bytes());
  file.sync();
  file.close();
  next.commit();
}

void Unfinished::finish() const { fs::remove(checkpoint_file()); }

}  // namespace precessa::drivers
