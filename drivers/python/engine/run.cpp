#include "python/engine/run.hpp"

#include "base/parallel.hpp"

#include <chrono>

namespace precessa::python {

using namespace drivers;

namespace {

/// One column of a result, a chunk at a time. It copies nothing while the chunks lie end to end.
template <class T>
void append(io::Array<T>& whole, std::size_t size, io::Array<T> const& piece, std::size_t capacity,
            bool is_borrowed) {
  if (is_borrowed && piece.data() == whole.end()) {
    whole = whole.slice(0, size + piece.size());
    return;
  }
  if (size + piece.size() > whole.size()) {
    io::Array<T> const grown(size + piece.size() <= capacity ? capacity
                                                             : 2 * (size + piece.size()));
    std::copy_n(whole.begin(), size, grown.begin());
    whole = grown;
  }
  std::copy(piece.begin(), piece.end(), whole.begin() + size);
}

/// The first `size` rows of `whole` are filled. `storage` keeps the characters of its text alive.
void append(io::Table& whole, std::size_t size, io::Table const& chunk, std::size_t capacity,
            Run const& run, Storage& storage) {
  for (std::size_t i = 0; i < whole.columns.size(); ++i) {
    auto const add = [&](auto& values) {
      using Kind = std::decay_t<decltype(values)>;
      auto const& more = std::get<Kind>(chunk.columns[i].values);
      auto& cells = io::cells_in(values);
      append(cells, size, io::cells_in(more), capacity, run.is_of_input(cells.data()));
      if constexpr (std::is_same_v<Kind, io::Text>) storage.push_back(more.storage);
    };
    std::visit(add, whole.columns[i].values);
  }
}

}  // namespace

Run::Run(std::string const& command, std::optional<io::Table> arrays)
    : only_reads_(command == "read") {
  CommandInfo const& info =
      table_command(only_reads_ ? "generate" : command);  // which only loads too
  command_ = info.make();
  LoadRequest& input = command_->input;
  input.needs_types = true;
  input.arrays = std::move(arrays);
  bool const draws = info.input == InputKind::draws && !only_reads_;
  auto const set_first_row = [&input](std::string const& text) {
    input.first_row = count_from(text, 0, std::uint64_t{1} << 48);
  };
  options_ =
      options_of(input, draws          ? InputKind::draws
                        : input.arrays ? InputKind::arrays
                                       : InputKind::file) +
      Options{{"--first-row", "N",
               "The row number of the first binary, so that a table that is split among calls "
               "gets the draws of the whole",
               set_first_row}} +
      command_->options();
}

Run::Run(std::unique_ptr<TableCommand> command, io::Table binaries)
    : command_(std::move(command)), needs_plan_(false) {
  command_->input.arrays = std::move(binaries);
}

bool Run::is_of_input(void const* values) const {
  auto const& arrays = command_->input.arrays;
  auto const holds = [&](auto const& cells) { return io::cells_in(cells).data() == values; };
  return arrays &&
         std::any_of(arrays->columns.begin(), arrays->columns.end(),
                     [&](io::Column const& column) { return std::visit(holds, column.values); });
}

/// The plan leaves the text of these for the command that follows, and `read` has none.
void Run::parse_state(io::Table& chunk, std::string const& file) {
  for (io::Column& column : chunk.columns) {
    if (!is_state_column(column.name)) continue;
    io::Numbers const numbers = io::numbers_in(column.values);
    auto const* const gap =
        std::find_if(numbers.begin(), numbers.end(), [](double x) { return std::isnan(x); });
    if (gap != numbers.end() && columns_with_gaps_.insert(column.name).second) {
      auto const row = static_cast<std::size_t>(gap - numbers.begin());
      report.notes.push_back(warning(
          Code::bad_cell, "{}, column {} is '{:.40}', and is read as NaN",
          RowOf{file, chunk.first_row + row}, column.name, io::cell_text(column.values, row)));
    }
    column.values = numbers;
  }
}

io::Table Run::result() {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds quick(100);  // so that an interrupted run soon ends
  constexpr std::size_t rows_a_thread = 32768;     // so that the cache still helps
  kernels::Watching const watching(watch_);
  LoadRequest const request = command_->request();
  Binaries binaries =
      needs_plan_ ? load(request, report) : without_plan(request.arrays.value_or(io::Table()));
  references = command_->references(binaries.schema, report);
  std::unique_ptr<io::Source> const source = command_->rows(std::move(binaries), log, report.notes);
  Selection const& selection = command_->selection;
  if (!selection.keeps_all()) selection(source->read(0));  // refuses bad conditions before any work

  io::Table whole;
  std::size_t rows = 0, size = 0, without_value = 0;
  for (std::size_t at_once = 256; !watch_.is_stopped();) {
    Clock::time_point const start = Clock::now();
    io::Table chunk = source->read(at_once);
    if (only_reads_) parse_state(chunk, source->name());
    KeptRows kept = selection(chunk);
    std::size_t const count = kept.table.rows();
    if (size == 0) {
      whole = std::move(kept.table);
    } else if (count > 0) {
      append(whole, size, kept.table, selection.keeps_all() ? source->size().value_or(0) : 0, *this,
             text_);
    }
    rows += chunk.rows();
    size += count;
    without_value += kept.without_value;
    if (chunk.rows() == 0 || rows == source->size()) break;
    if (Clock::now() - start < quick)
      at_once = std::min(4 * at_once, rows_a_thread * io::host_threads());
  }
  if (!selection.keeps_all()) report.notes.push_back(selection_report(rows, size, without_value));
  return io::slice(whole, 0, size);
}

}  // namespace precessa::python
