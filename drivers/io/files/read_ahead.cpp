#include "io/files/read_ahead.hpp"

#include "base/background.hpp"

#include <algorithm>
#include <utility>

namespace precessa::io {
namespace {

class ReadAhead final : public Bytes {
 public:
  explicit ReadAhead(std::unique_ptr<Bytes> bytes)
      : Bytes(bytes->name()), bytes_(std::move(bytes)) {
    read_next();
  }

  std::optional<double> progress() const override { return progress_; }

 private:
  static constexpr std::size_t buffer_bytes = std::size_t{1} << 22;

  void read_next() {
    progress_ = bytes_->progress();
    background_.start([this] {
      Array<char> const buffer(buffer_bytes);
      next_ = buffer.slice(0, bytes_->read(buffer.data(), buffer_bytes));
    });
  }

  std::size_t fetch(char* out, std::size_t count) override {
    std::size_t done = 0;
    while (done < count) {
      if (ready_.size() == 0) {
        background_.wait();
        ready_ = std::exchange(next_, {});
        if (ready_.size() == 0) break;
        read_next();
      }
      std::size_t const taken = std::min(count - done, ready_.size());
      std::copy_n(ready_.data(), taken, out + done);
      ready_ = ready_.slice(taken, ready_.size() - taken);
      done += taken;
    }
    return done;
  }

  std::unique_ptr<Bytes> bytes_;
  Array<char> ready_, next_;
  std::optional<double> progress_;
  Background background_;
};

}  // namespace

std::unique_ptr<Bytes> read_ahead(std::unique_ptr<Bytes> bytes) {
  bool const is_pipe = !bytes->progress();
  if (is_pipe || host_threads() == 1) return bytes;
  return std::make_unique<ReadAhead>(std::move(bytes));
}

}  // namespace precessa::io
