#include "io/error.hpp"
#include "io/input.hpp"
#include "io/limits.hpp"
#include "io/number_text.hpp"

#include <nlohmann/json.hpp>

#include <cmath>
#include <istream>
#include <map>

namespace precessa::io {
namespace {

using Json = nlohmann::ordered_json;

/// Enforces the limits, and puts quotes around Python's bare NaN and Infinity, which are not JSON.
class Strict final : public std::streambuf {
 public:
  explicit Strict(Bytes& bytes) : bytes_(bytes) {}

 private:
  int_type underflow() override {
    char piece[1 << 14];
    text_.clear();
    while (text_.empty()) {
      std::size_t const got = bytes_.read(piece, sizeof piece);
      if (got == 0) return traits_type::eof();
      if ((size_ += got) > limits::json_bytes) {
        throw Error("{} is over {} GB of JSON, which is read whole: save it as HDF5", bytes_.name(),
                    limits::json_bytes >> 30);
      }
      for (std::size_t i = 0; i < got; ++i) pass(piece[i]);
    }
    setg(text_.data(), text_.data(), text_.data() + text_.size());
    return traits_type::to_int_type(text_.front());
  }

  void pass(char c) {
    if (in_string_) {
      in_string_ = escaped_ || c != '"';
      escaped_ = !escaped_ && c == '\\';
      text_ += c;
      return;
    }
    bool const in_word = c == 'N' || c == 'I' || (in_word_ && c >= 'a' && c <= 'z');
    if (std::exchange(in_word_, in_word) != in_word) text_ += '"';
    if (std::exchange(minus_held_, c == '-')) text_ += '-';
    if (c != '-') text_ += c;
    in_string_ = c == '"';
    if (c == '{' || c == '[') members_.push_back(0);
    if (members_.size() > limits::json_depth) {
      throw Error("{} is nested more than {} deep", bytes_.name(), limits::json_depth);
    }
    if (members_.empty()) return;
    if (c == ':' && ++members_.back() > limits::columns) {
      throw Error("{} has an object with over {} members", bytes_.name(), limits::columns);
    }
    if (c == '}' || c == ']') members_.pop_back();
  }

  Bytes& bytes_;
  std::string text_;
  std::vector<std::size_t> members_;  ///< of each open object or list
  std::uint64_t size_ = 0;
  bool in_string_ = false, escaped_ = false, in_word_ = false, minus_held_ = false;
};

using Cells = std::vector<Json const*>;

std::optional<double> number_in(Json const& cell) {
  if (cell.is_number()) return cell.get<double>();
  if (cell.is_null()) return std::nan("");
  if (!cell.is_string()) return std::nullopt;
  auto const& word = cell.get_ref<std::string const&>();
  if (word == "NaN" || word == "Infinity" || word == "-Infinity") return parse_number(word);
  return std::nullopt;
}

std::string text_in(Json const& cell) {
  return cell.is_string() ? cell.get<std::string>() : cell.is_null() ? "" : cell.dump();
}

template <class Test>
bool all(Cells const& cells, Test const& test) {
  return std::all_of(cells.begin(), cells.end(), [&](Json const* cell) { return test(*cell); });
}

template <class T, class Get>
Array<T> array_of(Cells const& cells, Get const& get) {
  Array<T> values(cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i) values[i] = get(*cells[i]);
  return values;
}

Values values_of(Cells const& cells) {
  auto const is_signed = [](Json const& cell) {
    return cell.is_number_unsigned() ? cell.get<std::uint64_t>() <= INT64_MAX
                                     : cell.is_number_integer();
  };
  if (all(cells, is_signed)) {
    return array_of<std::int64_t>(cells, [](Json const& c) { return c.get<std::int64_t>(); });
  }
  if (all(cells, [](Json const& cell) { return cell.is_number_unsigned(); })) {
    return array_of<std::uint64_t>(cells, [](Json const& c) { return c.get<std::uint64_t>(); });
  }
  if (all(cells, number_in)) {
    return array_of<double>(cells, [](Json const& cell) { return number_in(cell).value_or(0); });
  }
  std::vector<std::string> texts;
  for (Json const* const cell : cells) texts.push_back(text_in(*cell));
  return text_of(std::move(texts));
}

/// Complex numbers become two columns.
void add_column(Table& table, std::string const& name, Cells const& cells) {
  auto const is_complex = [](Json const& c) { return c.contains("real") && c.contains("imag"); };
  if (cells.empty() || !all(cells, is_complex)) {
    table.columns.push_back({name, values_of(cells)});
    return;
  }
  for (char const* const part : {"real", "imag"}) {
    Cells parts;
    for (Json const* const cell : cells) parts.push_back(&cell->at(part));
    table.columns.push_back({name + "_" + part, values_of(parts)});
  }
}

bool has_list(Json const& node, char const* name) {
  return node.contains(name) && node.at(name).is_array();
}

bool is_matrix(Json const& node) {
  return has_list(node, "parameter_names") && has_list(node, "samples");
}

bool is_columns(Json const& node) {
  auto const fits = [&](Json const& list) {
    return list.is_array() && list.size() == node.front().size();
  };
  return node.is_object() && !node.empty() && std::all_of(node.begin(), node.end(), fits);
}

bool is_records(Json const& node) {
  return node.is_array() && !node.empty() &&
         std::all_of(node.begin(), node.end(), [](Json const& row) { return row.is_object(); });
}

class JsonFile final : public Container {
 public:
  explicit JsonFile(Bytes& utf8) : name_(utf8.name()) {
    traits = {"JSON"};
    Strict strict(utf8);
    std::istream stream(&strict);
    try {
      root_ = Json::parse(stream);
    } catch (Json::exception const& error) {
      std::string_view cause = error.what();
      cause = cause.substr(0, cause.find("; last read"));
      throw Error("{} is truncated or is not JSON: {:.200}", name_,
                  cause.substr(cause.find("] ") + 2));
    }
    find_tables(root_, "");
    if (tables_.empty()) throw Error("{} holds no table: no object of equally long lists", name_);
  }

  std::vector<std::string> tables() const override {
    std::vector<std::string> paths;
    paths.reserve(tables_.size());
    for (auto const& entry : tables_) paths.push_back(entry.first);
    return paths;
  }

  std::unique_ptr<Source> open(std::string const& path) override {
    Json const& node = *tables_.at(path);
    Table table = is_matrix(node)    ? from_matrix(node)
                  : node.is_object() ? from_columns(node)
                                     : from_records(node);
    std::vector<std::string> names;
    for (Column const& column : table.columns) names.push_back(column.name);
    check_names(names, name_);
    return source_of(std::move(table), name_);
  }

  std::optional<std::string> value(std::string const& path) const override {
    Json const* node = &root_;
    for (std::size_t at = 0; at <= path.size();) {
      std::size_t const end = std::min(path.find('/', at), path.size());
      auto const member = node->find(path.substr(at, end - at));
      if (member == node->end()) return std::nullopt;
      node = &*member;
      at = end + 1;
    }
    if (node->is_array() && node->size() == 1) node = &node->front();
    if (!node->is_string() && !node->is_number()) return std::nullopt;
    return text_in(*node);
  }

 private:
  void find_tables(Json const& node, std::string const& path) {
    if (is_matrix(node) || is_columns(node) || is_records(node)) {
      tables_[path] = &node;
    } else if (node.contains("__dataframe__") && node.contains("content")) {
      find_tables(node.at("content"), path);
    } else if (node.is_object()) {
      for (auto member = node.begin(); member != node.end(); ++member) {
        find_tables(*member, path.empty() ? member.key() : path + "/" + member.key());
      }
    }
  }

  static Table from_columns(Json const& node) {
    Table table;
    for (auto member = node.begin(); member != node.end(); ++member) {
      Cells cells;
      for (Json const& cell : *member) cells.push_back(&cell);
      add_column(table, member.key(), cells);
    }
    return table;
  }

  Table from_matrix(Json const& node) const {
    Json const& names = node.at("parameter_names");
    Table table;
    for (std::size_t column = 0; column < names.size(); ++column) {
      Cells cells;
      for (Json const& row : node.at("samples")) {
        if (!row.is_array() || row.size() != names.size()) {
          throw Error("{}, row {}: not a list of {} values", name_, cells.size() + 1, names.size());
        }
        cells.push_back(&row[column]);
      }
      add_column(table, text_in(names[column]), cells);
    }
    return table;
  }

  Table from_records(Json const& rows) const {
    Json const& first = rows.front();
    Table table;
    for (auto member = first.begin(); member != first.end(); ++member) {
      Cells cells;
      for (Json const& row : rows) {
        if (row.size() != first.size() || !row.contains(member.key())) {
          throw Error("{}, row {}: its names differ from the first row's", name_, cells.size() + 1);
        }
        cells.push_back(&row.at(member.key()));
      }
      add_column(table, member.key(), cells);
    }
    return table;
  }

  std::string name_;
  Json root_;
  std::map<std::string, Json const*> tables_;
};

}  // namespace

std::unique_ptr<Container> open_json(Bytes& utf8) { return std::make_unique<JsonFile>(utf8); }

}  // namespace precessa::io
