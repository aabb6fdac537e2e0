#include "io/json/json_tables.hpp"

#include "base/message.hpp"
#include "base/number_text.hpp"

#include <unordered_map>

namespace precessa::io {
namespace {

using Cells = std::vector<Json const*>;
using Names = std::vector<std::string>;

template <class Range, class Test>
bool all(Range const& range, Test const& test) {
  return std::all_of(range.begin(), range.end(),
                     [&](auto const& x) { return std::invoke(test, x); });
}

Cells cells_of(Json const& list) {
  Cells cells;
  cells.reserve(list.values().size());
  for (Json const& cell : list.values()) cells.push_back(&cell);
  return cells;
}

Names texts_of(Cells const& cells) {
  Names texts(cells.size());
  std::transform(cells.begin(), cells.end(), texts.begin(), std::mem_fn(&Json::text));
  return texts;
}

template <class Get>
auto array_of(Cells const& cells, Get const& get) {
  Array<decltype(get(cells.front()))> values(cells.size());
  std::transform(cells.begin(), cells.end(), values.begin(), get);
  return values;
}

std::optional<std::uint64_t> natural_in(Json const* cell) {
  if (auto const* const large = cell->as<std::uint64_t>()) return *large;
  auto const* const small = cell->as<std::int64_t>();
  if (small == nullptr || *small < 0) return std::nullopt;
  return static_cast<std::uint64_t>(*small);
}

Values values_of(Cells const& cells) {
  if (all(cells, &Json::as<std::int64_t>)) {
    return array_of(cells, [](Json const* cell) { return std::get<std::int64_t>(cell->value); });
  }
  if (all(cells, natural_in)) {
    return array_of(cells, [](Json const* cell) { return natural_in(cell).value_or(0); });
  }
  if (all(cells, &Json::number)) {
    return array_of(cells, [](Json const* cell) { return cell->number().value_or(0); });
  }
  return text_of(texts_of(cells));
}

/// What becomes of a column of 3-vectors.
enum class Vectors { text, text_and_parts, parts };

/// Complex numbers become two columns.
void add_column(Table& table, std::string const& name, Cells const& cells, Vectors vectors) {
  auto const add_part = [&](std::string const& suffix, auto const& part_of) {
    Cells parts(cells.size());
    std::transform(cells.begin(), cells.end(), parts.begin(), part_of);
    table.columns.push_back({name + suffix, values_of(parts)});
  };
  auto const is_complex = [](Json const* c) { return c->find("real") && c->find("imag"); };
  if (!cells.empty() && all(cells, is_complex)) {
    add_part("_real", [](Json const* cell) { return cell->find("real"); });
    add_part("_imag", [](Json const* cell) { return cell->find("imag"); });
    return;
  }
  auto const is_null = [](Json const* cell) { return cell->as<std::nullptr_t>() != nullptr; };
  bool const splits = vectors != Vectors::text && !all(cells, is_null) &&
                      all(cells, [&](Json const* c) { return is_null(c) || is_vector(*c); });
  if (!splits || vectors != Vectors::parts) table.columns.push_back({name, values_of(cells)});
  for (std::size_t i = 0; splits && i < std::size(vector_suffixes); ++i) {
    add_part(vector_suffixes[i], [&](Json const* c) { return is_null(c) ? c : &c->values()[i]; });
  }
}

Table table_of(Names const& names, std::vector<Cells> const& columns, Vectors vectors) {
  Table table;
  for (std::size_t i = 0; i < names.size(); ++i) add_column(table, names[i], columns[i], vectors);
  return table;
}

/// Puts pandas' labels of the rows first, unless they only count the rows.
Table with_index(Table table, Names const& labels) {
  bool counts = true;
  for (std::size_t i = 0; i < labels.size(); ++i) counts = counts && labels[i] == std::to_string(i);
  if (counts) return table;
  std::string const name = table.find("index") == nullptr ? "index" : "level_0";
  Array<std::int64_t> integers(labels.size());
  bool are_integers = true;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    integers[i] = parse_integer<std::int64_t>(labels[i]).value_or(0);
    are_integers = are_integers && std::to_string(integers[i]) == labels[i];
  }
  table.columns.insert(table.columns.begin(),
                       {name, are_integers ? Values(integers) : Values(text_of(labels))});
  return table;
}

Json const* list_in(Json const& node, char const* name) {
  Json const* const member = node.find(name);
  return member != nullptr && member->is_list() ? member : nullptr;
}

/// The columns of a list of lists.
std::vector<Cells> columns_of(Json const& rows, std::size_t width, std::string const& file) {
  std::vector<Cells> columns(width);
  for (std::size_t row = 0; row < rows.values().size(); ++row) {
    Json const& cells = rows.values()[row];
    if (!cells.is_list() || cells.values().size() != width) {
      throw Error("{}, row {}: not a list of {} values", file, row + 1, width);
    }
    for (std::size_t i = 0; i < width; ++i) columns[i].push_back(&cells.values()[i]);
  }
  return columns;
}

/// For each of `names`, its member in each of the objects. `kind` is what those are.
std::vector<Cells> members_by_name(Json const& objects, Names const& names, char const* kind,
                                   std::string const& file) {
  std::vector<Cells> members(names.size());
  std::unordered_map<std::string_view, std::size_t> places;  // made when the order first differs
  for (std::size_t count = 0; count < objects.values().size(); ++count) {
    Json const& object = objects.values()[count];
    bool fits = object.is_object() && object.names().size() == names.size();
    for (std::size_t i = 0; fits && i < names.size(); ++i) {
      std::size_t place = i;
      if (object.names()[i] != names[i]) {
        for (std::size_t j = places.empty() ? 0 : names.size(); j < names.size(); ++j) {
          places[names[j]] = j;
        }
        auto const found = places.find(object.names()[i]);
        place = found == places.end() ? names.size() : found->second;
      }
      fits = place < names.size() && members[place].size() == count;
      if (fits) members[place].push_back(&object.values()[i]);
    }
    if (!fits) {
      throw Error("{}, {} {}: its names differ from those above it", file, kind, count + 1);
    }
  }
  return members;
}

Names own_names(Json const& node) { return node.names(); }
Names inner_names(Json const& node) { return node.values().front().names(); }

// {"parameter_names": ["q", "r"], "samples": [[0.5, 10], ...]}, as PESummary writes.

bool is_matrix(Json const& node) {
  return list_in(node, "parameter_names") != nullptr && list_in(node, "samples") != nullptr;
}

Names matrix_names(Json const& node) { return texts_of(cells_of(*node.find("parameter_names"))); }

Table from_matrix(Json const& node, NameTest const& /*is_known*/, std::string const& file) {
  Names const names = matrix_names(node);
  return table_of(names, columns_of(*node.find("samples"), names.size(), file), Vectors::text);
}

// {"columns": ["q", "r"], "index": [0, ...], "data": [[0.5, 10], ...]}: pandas' split.

bool is_split(Json const& node) {
  return list_in(node, "columns") != nullptr && list_in(node, "data") != nullptr &&
         all(node.find("data")->values(), &Json::is_list);
}

Names split_names(Json const& node) { return texts_of(cells_of(*node.find("columns"))); }

Table from_split(Json const& node, NameTest const& /*is_known*/, std::string const& file) {
  Names const names = split_names(node);
  Json const& rows = *node.find("data");
  Table table = table_of(names, columns_of(rows, names.size(), file), Vectors::parts);
  Json const* const index = list_in(node, "index");
  if (index == nullptr) return table;
  if (index->values().size() != rows.values().size()) {
    throw Error("{} has {} rows, but its index has {}", file, rows.values().size(),
                index->values().size());
  }
  return with_index(std::move(table), texts_of(cells_of(*index)));
}

// {"schema": {"fields": [{"name": "q"}, ...]}, "data": [{"q": 0.5}, ...]}: pandas' table.

bool has_schema(Json const& node) {
  Json const* const schema = node.find("schema");
  Json const* const fields = schema != nullptr ? list_in(*schema, "fields") : nullptr;
  return fields != nullptr && list_in(node, "data") != nullptr &&
         all(fields->values(), [](Json const& field) { return field.find("name") != nullptr; });
}

Names schema_names(Json const& node) {
  Names names;
  for (Json const& field : node.find("schema")->find("fields")->values()) {
    names.push_back(field.find("name")->text());
  }
  return names;
}

Table from_schema(Json const& node, NameTest const& /*is_known*/, std::string const& file) {
  Names const names = schema_names(node);
  std::vector<Cells> const columns = members_by_name(*node.find("data"), names, "row", file);
  Table table = table_of(names, columns, Vectors::parts);
  Json const* const key = node.find("schema")->find("primaryKey");
  bool const has_index = key != nullptr && key->text() == R"(["index"])" && names.size() > 1 &&
                         table.columns.front().name == "index";
  if (!has_index) return table;
  table.columns.erase(table.columns.begin());
  return with_index(std::move(table), texts_of(columns.front()));
}

// {"q": [0.5, ...], "r": [10, ...]}

bool is_lists(Json const& node) {
  return !node.names().empty() && all(node.values(), [&](Json const& list) {
    return list.is_list() && list.values().size() == node.values().front().values().size();
  });
}

Table from_lists(Json const& node, NameTest const& /*is_known*/, std::string const& /*file*/) {
  Table table;
  for (std::size_t i = 0; i < node.names().size(); ++i) {
    add_column(table, node.names()[i], cells_of(node.values()[i]), Vectors::text);
  }
  return table;
}

// [{"q": 0.5, "r": 10}, ...]: pandas' records.

bool holds_objects(Json const& node) {
  return !node.values().empty() && all(node.values(), &Json::is_object);
}

bool is_records(Json const& node) { return node.is_list() && holds_objects(node); }

Table from_records(Json const& node, NameTest const& /*is_known*/, std::string const& file) {
  Names const names = inner_names(node);
  return table_of(names, members_by_name(node, names, "row", file), Vectors::text_and_parts);
}

// {"q": {"0": 0.5, ...}, ...} or {"0": {"q": 0.5, ...}, ...}: pandas' columns and index.

bool is_labelled(Json const& node) { return node.is_object() && holds_objects(node); }

Names both_names(Json const& node) {
  Names names = node.names();
  Names const inner = inner_names(node);
  names.insert(names.end(), inner.begin(), inner.end());
  return names;
}

/// Known names are those of columns, and else integers are those of rows. pandas' default decides
/// the rest.
bool holds_rows(Json const& node, NameTest const& is_known_name) {
  auto const score = [&](Names const& names) {
    return std::pair(count_known(names, is_known_name), !all(names, parse_integer<std::int64_t>));
  };
  return score(inner_names(node)) > score(node.names());
}

Table from_labelled(Json const& node, NameTest const& is_known_name, std::string const& file) {
  Names const inner = inner_names(node);
  if (holds_rows(node, is_known_name)) {
    return with_index(table_of(inner, members_by_name(node, inner, "row", file), Vectors::parts),
                      node.names());
  }
  auto const is_in_order = [&](Json const& column) { return column.names() == inner; };
  std::vector<Cells> columns(node.names().size());
  if (all(node.values(), is_in_order)) {
    std::transform(node.values().begin(), node.values().end(), columns.begin(), cells_of);
  } else {
    for (Cells const& row : members_by_name(node, inner, "column", file)) {
      for (std::size_t i = 0; i < row.size(); ++i) columns[i].push_back(row[i]);
    }
  }
  return with_index(table_of(node.names(), columns, Vectors::parts), inner);
}

// {"q": 0.5, "spin": [0, 0, 0.7]}, as SXS describes a simulation.

bool is_row(Json const& node) { return !node.names().empty(); }

Table from_row(Json const& node, NameTest const& is_known_name, std::string const& file) {
  Table table;
  for (std::size_t i = 0; i < node.names().size(); ++i) {
    Json const& cell = node.values()[i];
    std::string const& name = node.names()[i];
    if (cell.is_list() && !is_vector(cell) && count_known({name}, is_known_name) > 0) {
      auto const differs = [&](Json const& other) {
        return !other.is_list() || other.values().size() != cell.values().size();
      };
      auto const odd = std::find_if(node.values().begin(), node.values().end(), differs);
      throw Error("{} holds no table: '{}' is a list of {}, but '{:.80}' is not", file, name,
                  cell.values().size(), node.names().at(odd - node.values().begin()));
    }
    add_column(table, name, {&cell}, Vectors::parts);
  }
  return table;
}

constexpr JsonLayout layouts[] = {{false, is_matrix, matrix_names, from_matrix},
                                  {false, is_split, split_names, from_split},
                                  {false, has_schema, schema_names, from_schema},
                                  {false, is_lists, own_names, from_lists},
                                  {false, is_records, inner_names, from_records},
                                  {true, is_labelled, both_names, from_labelled},
                                  {true, is_row, own_names, from_row}};

}  // namespace

JsonLayout const* layout_of(Json const& node) {
  for (JsonLayout const& layout : layouts) {
    if (layout.fits(node)) return &layout;
  }
  return nullptr;
}

std::size_t count_known(Names const& names, NameTest const& is_known_name) {
  constexpr std::size_t most_asked = 1000;  // on each end: the labels of rows may be millions
  std::size_t count = 0;
  for (std::size_t i = 0; is_known_name && i < names.size(); ++i) {
    bool const is_asked = i < most_asked || names.size() - i <= most_asked;
    if (is_asked && !parse_integer<std::int64_t>(names[i]) && is_known_name(names[i])) ++count;
  }
  return count;
}

}  // namespace precessa::io
