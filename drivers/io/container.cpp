#include "io/container.hpp"

#include "base/message.hpp"
#include "io/limits.hpp"

namespace precessa::io {
namespace {

class InMemory final : public SizedSource {
 public:
  InMemory(Table table, std::string name)
      : SizedSource(std::move(name), table.rows()), table_(std::move(table)) {}

 private:
  std::vector<Column> columns_at(std::uint64_t first, std::size_t count) override {
    return slice(table_, first, count).columns;
  }

  Table table_;
};

class Concatenated final : public SizedSource {
 public:
  Concatenated(std::string name, std::uint64_t size, std::vector<std::unique_ptr<Source>> parts)
      : SizedSource(std::move(name), size), parts_(std::move(parts)) {}

 private:
  std::vector<Column> columns_at(std::uint64_t first, std::size_t count) override {
    if (count == 0) return parts_.front()->read(0).columns;
    while (first >= part_start_ + parts_[part_]->size().value_or(0)) {
      position_ = part_start_ += parts_[part_++]->size().value_or(0);
    }
    parts_[part_]->skip(first - position_);
    Table chunk = parts_[part_]->read(count);
    position_ = first + chunk.rows();
    return chunk.columns;
  }

  std::vector<std::unique_ptr<Source>> parts_;
  std::size_t part_ = 0;
  std::uint64_t part_start_ = 0, position_ = 0;
};

}  // namespace

std::optional<std::string> Container::attribute(std::string const& path,
                                                std::string_view name) const {
  for (Attribute const& found : attributes(path)) {
    if (found.name == name && found.cells.size() == 1) return found.cells.front();
  }
  return std::nullopt;
}

bool Container::has_trait(std::string_view trait) const {
  return std::find(traits.begin(), traits.end(), trait) != traits.end();
}

void check_names(std::vector<std::string> names, std::string const& file) {
  if (names.size() > limits::columns) throw Error("{} has over {} columns", file, limits::columns);
  std::sort(names.begin(), names.end());
  auto const twice = std::adjacent_find(names.begin(), names.end());
  if (twice != names.end()) throw Error("{} has two columns named '{}': rename one", file, *twice);
}

std::unique_ptr<Source> source_of(Table table, std::string name) {
  return std::make_unique<InMemory>(std::move(table), std::move(name));
}

std::unique_ptr<Source> concatenated(std::vector<std::unique_ptr<Source>> parts) {
  if (parts.size() == 1) return std::move(parts.front());
  std::string const name = parts.front()->name();
  Table const first = parts.front()->read(0);
  auto const alike = [](Column const& a, Column const& b) {
    return a.name == b.name && a.values.index() == b.values.index();
  };
  std::uint64_t size = 0;
  for (auto const& part : parts) {
    std::vector<Column> const columns = part->read(0).columns;
    if (!std::equal(columns.begin(), columns.end(), first.columns.begin(), first.columns.end(),
                    alike)) {
      throw Error("{}: the parts of its table have different columns; choose one with {}", name,
                  drivers::Flag("table"));
    }
    size += part->size().value_or(0);
  }
  return std::make_unique<Concatenated>(name, size, std::move(parts));
}

}  // namespace precessa::io
