#include "importing/conventions.hpp"

#include "io/number_text.hpp"
#include "options/option.hpp"

#include <algorithm>

namespace precessa::drivers {
namespace {

template <class T>
std::vector<T> joined(std::vector<T> first, std::vector<T> const& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace

std::vector<Convention> const& conventions() {
  static auto const all = joined(population_codes().conventions, posterior_codes().conventions);
  return all;
}

std::vector<Alias> const& common_aliases() {
  static std::vector<Alias> const all{{"f_ref", "reference_frequency|fref"},
                                      {"a", "semi_major_axis|sma|separation|sep"},
                                      {"e", "eccentricity|ecc"},
                                      {"period", "orbital_period|porb"}};
  return all;
}

std::vector<Layout> const& layouts() {
  static auto const all = joined(posterior_codes().layouts, population_codes().layouts);
  return all;
}

std::string comparable(std::string_view name) {
  std::string lower = io::lower_case(name);
  std::replace(lower.begin(), lower.end(), ' ', '_');
  return lower;
}

std::vector<std::string> alternatives(Names names) { return split(std::string(names), '|'); }

io::Column const* find_column(io::Table const& table, Names names) {
  for (std::string const& name : alternatives(names)) {
    if (io::Column const* const exact = table.find(name)) return exact;
    std::string const plain = comparable(name);
    for (io::Column const& column : table.columns) {
      if (comparable(column.name) == plain) return &column;
    }
  }
  return nullptr;
}

namespace {

bool has_all(io::Table const& table, std::vector<Names> const& columns) {
  return std::all_of(columns.begin(), columns.end(),
                     [&](Names names) { return find_column(table, names) != nullptr; });
}

}  // namespace

bool is_in_our_columns(io::Table const& table) {
  return has_all(table, {"q", "chi1", "chi2"}) &&
         (has_all(table, {"theta1", "theta2", "deltaphi"}) ||
          has_all(table, {"chieff", "kappa|kappa_tilde"}));
}

Convention const* convention_of(io::Table const& table) {
  if (is_in_our_columns(table)) return nullptr;
  for (Convention const& convention : conventions()) {
    if (has_all(table, convention.marks)) return &convention;
  }
  return nullptr;
}

}  // namespace precessa::drivers
