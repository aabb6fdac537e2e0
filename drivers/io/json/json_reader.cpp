// Finding the tables of a JSON file.
#include "base/message.hpp"
#include "io/json/json_tables.hpp"
#include "io/limits.hpp"
#include "io/member_path.hpp"

#include <map>

namespace precessa::io {
namespace {

class JsonFile final : public Container {
 public:
  JsonFile(Bytes& utf8, NameTest is_known_name)
      : name_(utf8.name()), is_known_name_(std::move(is_known_name)), root_(parse_json(utf8)) {
    traits = {"JSON"};
    find_tables(root_, "", false);
    auto const is_known = [&](auto const& entry) { return known_in(*entry.second) > 0; };
    if (std::none_of(tables_.begin(), tables_.end(), is_known)) find_tables(root_, "", true);
    if (tables_.empty() && layout_of(root_) != nullptr) tables_[""] = &root_;
    if (tables_.empty()) {
      throw Error("{} holds no table: its values have no names of columns", name_);
    }
  }

  std::vector<std::string> tables() const override {
    std::vector<std::string> paths;
    paths.reserve(tables_.size());
    for (auto const& entry : tables_) paths.push_back(entry.first);
    return paths;
  }

  std::unique_ptr<Source> open(std::string const& path) override {
    Json const& node = *tables_.at(path);
    Table table = layout_of(node)->table(node, is_known_name_, name_);
    if (table.columns.empty()) throw Error("{} holds no table: it has no columns", name_);
    std::vector<std::string> names;
    for (Column const& column : table.columns) names.push_back(column.name);
    check_names(names, name_);
    return source_of(std::move(table), name_);
  }

  std::optional<std::string> value(std::string const& path) const override {
    Json const* node = &root_;
    for (std::size_t at = 0; at <= path.size();) {
      std::size_t const end = std::min(path.find('/', at), path.size());
      node = node->find(path.substr(at, end - at));
      if (node == nullptr) return std::nullopt;
      at = end + 1;
    }
    if (node->is_list() && node->values().size() == 1) node = &node->values().front();
    bool const is_number = node->number() && node->as<std::nullptr_t>() == nullptr;
    if (node->string() == nullptr && !is_number) return std::nullopt;
    return node->text();
  }

 private:
  std::size_t known_in(Json const& table) const {
    return count_known(layout_of(table)->names(table), is_known_name_);
  }

  void find_tables(Json const& node, std::string const& path, bool takes_loose) {
    JsonLayout const* const layout = layout_of(node);
    if (layout == nullptr) return;
    if (!layout->is_loose || (takes_loose && known_in(node) >= beyond_chance)) {
      add_table(node, path);
      // The rows of pandas' layout `table` can also be had as they stand.
      Json const* const rows = node.find("schema") != nullptr ? node.find("data") : nullptr;
      if (rows != nullptr) find_tables(*rows, below(path, "data"), false);
      return;
    }
    if (node.find("__dataframe__") != nullptr && node.find("content") != nullptr) {
      return find_tables(*node.find("content"), path, takes_loose);
    }
    for (std::size_t i = 0; i < node.names().size(); ++i) {
      std::string const& name = node.names()[i];
      if (node.values()[i].values().empty() ||
          path.size() + name.size() > limits::json_path_bytes) {
        continue;
      }
      find_tables(node.values()[i], below(path, name), takes_loose);
    }
  }

  void add_table(Json const& node, std::string const& path) {
    tables_[path] = &node;
    if (tables_.size() > limits::hdf5_objects) {
      throw Error("{} has over {} tables", name_, limits::hdf5_objects);
    }
  }

  std::string name_;
  NameTest is_known_name_;
  Json root_;
  std::map<std::string, Json const*> tables_;
};

}  // namespace

bool is_json(Bytes& utf8) {
  std::string_view const start = utf8.peek(1024);
  std::size_t const first = start.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos) return false;
  std::size_t const second = start.find_first_not_of(" \t\r\n", first + 1);
  bool const opens_list = start[first] == '[' && second != std::string_view::npos &&
                          (start[second] == '{' || start[second] == '[' || start[second] == ']');
  return start[first] == '{' || opens_list;
}

std::unique_ptr<Container> open_json(Bytes& utf8, NameTest const& is_known_name) {
  return std::make_unique<JsonFile>(utf8, is_known_name);
}

}  // namespace precessa::io
