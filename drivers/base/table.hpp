// A chunk of a table, in host memory. Copies share their values, so carrying a column is free.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace precessa::io {

template <class T>
class Array {
 public:
  using value_type = T;

  Array() = default;
  /// The values are not initialised.
  explicit Array(std::size_t size) : Array(std::shared_ptr<T[]>(new T[size]), size) {}
  /// Memory that `values` keeps alive.
  Array(std::shared_ptr<T[]> values, std::size_t size) : values_(std::move(values)), size_(size) {}

  std::size_t size() const { return size_; }
  T* data() const { return values_.get(); }
  T* begin() const { return data(); }
  T* end() const { return data() + size_; }
  T& operator[](std::size_t i) const { return data()[i]; }

  Array slice(std::size_t first, std::size_t count) const {
    return {std::shared_ptr<T[]>(values_, data() + first), count};
  }

 private:
  std::shared_ptr<T[]> values_;
  std::size_t size_ = 0;
};

using Numbers = Array<double>;

/// UTF-8 cells, which point into `storage`.
struct Text {
  Array<std::string_view> cells;
  std::shared_ptr<void const> storage;
  std::size_t size() const { return cells.size(); }
};

/// Words from a short list, such as statuses.
struct Labels {
  Array<std::uint8_t> codes;
  std::vector<std::string> names;  ///< by code
  std::size_t size() const { return codes.size(); }
};

using Values = std::variant<Numbers, Array<std::int64_t>, Array<std::uint64_t>, Text, Labels>;

/// The array with an entry for each row, whatever the kind of the values.
template <class Kind>
auto& cells_in(Kind& values) {
  if constexpr (std::is_same_v<std::decay_t<Kind>, Text>) {
    return values.cells;
  } else if constexpr (std::is_same_v<std::decay_t<Kind>, Labels>) {
    return values.codes;
  } else {
    return values;
  }
}

struct Column {
  std::string name;
  Values values;
  std::string unit{};        ///< empty if unknown; "1" if there is none
  bool is_internal = false;  ///< if so it has no name, and only travels with its rows
};

struct Table {
  std::vector<Column> columns;
  std::uint64_t first_row = 0;  ///< number, from 0, of its first row in the whole table

  std::size_t rows() const;
  /// Null if there is no such column.
  Column const* find(std::string_view name) const;
  /// That of a column that must be there.
  std::size_t place_of(std::string_view name) const;
  /// The names, separated by commas, for messages.
  std::string names() const;
};

Numbers constant(std::size_t rows, double value);

Text text_of(std::vector<std::string> cells);

/// Cells that are not numbers give NaN.
Numbers numbers_in(Values const& values);

/// One cell, as CSV would show it without quotes.
std::string cell_text(Values const& values, std::size_t row);

/// The given rows, in the given order; they may repeat.
Table take(Table const& table, std::vector<std::size_t> const& rows);

/// `count` rows from `first` on, which share the table's memory.
Table slice(Table const& table, std::size_t first, std::size_t count);

/// Gives out the names of a table's columns, so that no two are alike.
class UniqueNames {
 public:
  /// `name`, with `suffix` added for as long as it is taken.
  std::string take(std::string name, std::string_view suffix) {
    while (!taken_.insert(name).second) name += suffix;
    return name;
  }

 private:
  std::set<std::string> taken_;
};

/// For `std::visit`: one callable made of several.
template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace precessa::io
