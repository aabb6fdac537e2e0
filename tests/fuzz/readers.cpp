// libFuzzer's entry to the parsers that we wrote. .ci/checks/50-fuzz builds and runs it.
#include "base/message.hpp"
#include "base/number_text.hpp"
#include "base/parallel.hpp"
#include "io/hdf5/pickled_names.hpp"
#include "io/input.hpp"
#include "io/other_formats.hpp"
#include "io/text/dialect.hpp"

#include <cstdlib>

namespace precessa::io {

/// In place of Kokkos, which need not be built with this compiler.
void for_each_block(std::size_t rows, std::function<void(Block const&)> const& work) {
  work({0, 0, rows});
}

namespace {

class InMemory final : public Bytes {
 public:
  explicit InMemory(std::string_view bytes) : Bytes("fuzz"), rest_(bytes) {}

 private:
  std::size_t fetch(char* out, std::size_t count) override {
    std::size_t const got = rest_.copy(out, count);
    rest_.remove_prefix(got);
    return got;
  }

  std::string_view rest_;
};

void require(bool holds) {
  if (!holds) std::abort();
}

void drain(Source& source) {
  source.skip(1);
  for (Table chunk; (chunk = source.read(3)).rows() > 0;) {
    for (Column const& column : chunk.columns) {
      require(numbers_in(column.values).size() == chunk.rows());
      for (std::size_t row = 0; row < chunk.rows(); ++row) {
        require(is_utf8(cell_text(column.values, row)));
      }
    }
  }
}

void parse(std::string_view data) {
  pickled_names(data);
  parse_number(data);
  std::string const guarded = (needs_formula_guard(data) ? "'" : "") + std::string(data);
  require(without_formula_guard(guarded) == data);

  std::unique_ptr<Bytes> bytes = std::make_unique<InMemory>(data);
  if (is_gzip(*bytes)) bytes = gunzipped(std::move(bytes));
  std::string const encoding = wide_encoding_of(*bytes);
  bytes = decoded(std::move(bytes), encoding);
  refuse_other_formats(*bytes, "fuzz");
  refuse_commented_json(*bytes);
  auto const is_known = [](std::string const& name) {
    return name == "q" || name == "r" || name == "a";
  };
  if (is_json_lines(*bytes)) return drain(*open_json_lines(std::move(bytes)));
  if (is_json(*bytes)) {
    auto const json = open_json(*bytes, is_known);
    json->value("meta_data/f_ref");
    for (std::string const& table : json->tables()) drain(*json->open(table));
    return;
  }
  if (is_key_values(*bytes)) return drain(*open_key_values(std::move(bytes)));
  auto const is_unit = [](std::string const& name) { return name == "M" || name == "AU"; };
  std::vector<std::string> traits;
  drain(*open_text(std::move(bytes), {{}, is_known, false, is_unit}, traits));
}

}  // namespace
}  // namespace precessa::io

extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) {
  try {
    precessa::io::parse({reinterpret_cast<char const*>(data), size});
  } catch (precessa::io::Error const&) {
    // Refusing is right; any other exception is a finding.
  }
  return 0;
}
