#include "io/text/units_line.hpp"

#include "base/number_text.hpp"
#include "io/text/dialect.hpp"

namespace precessa::io {
namespace {

void drop_label(std::vector<std::string>& cells, std::size_t columns) {
  std::size_t const colon = cells.front().find(':');
  if (colon == std::string::npos) return;
  std::string const label = lower_case(trimmed(cells.front().substr(0, colon)));
  if (label != "unit" && label != "units") return;
  cells.front().erase(0, colon + 1);
  if (cells.size() > columns && cells.front().empty()) cells.erase(cells.begin());
}

bool is_bracketed(std::string_view cell) {
  return cell.size() >= 2 && ((cell.front() == '[' && cell.back() == ']') ||
                              (cell.front() == '(' && cell.back() == ')'));
}

bool means_no_unit(std::string_view cell) {
  constexpr std::string_view words = "|1|none|dimensionless|unitless|no unit|n/a|na|nan|";
  return cell.find_first_not_of('-') == std::string_view::npos ||
         words.find("|" + lower_case(cell) + "|") != std::string_view::npos;
}

}  // namespace

std::optional<std::vector<std::string>> units_in_line(std::vector<std::string> cells,
                                                      std::vector<std::string> const& names,
                                                      bool may_be_prose,
                                                      TextOptions const& options) {
  if (cells.empty() || !options.is_unit || !options.is_known_name) return std::nullopt;
  drop_label(cells, names.size());
  if (cells.size() > names.size()) return std::nullopt;
  std::vector<std::string> units(names.size());
  std::size_t evidence = 0, prose = 0;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    std::string_view const cell = trimmed(cells[i]);
    std::string_view const unit =
        is_bracketed(cell) ? trimmed(cell.substr(1, cell.size() - 2)) : cell;
    if (means_no_unit(unit)) continue;
    units[i] = unit;
    if (is_number(units[i])) return std::nullopt;
    // Only a column that we know to hold numbers tells a unit from a label such as "m".
    if (!options.is_known_name(std::string(trimmed(names[i])))) continue;
    ++(is_bracketed(cell) || options.is_unit(units[i]) ? evidence : prose);
  }
  if (evidence == 0 || (may_be_prose && prose >= evidence)) return std::nullopt;
  return units;
}

}  // namespace precessa::io
