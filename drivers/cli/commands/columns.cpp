#include "cli/command.hpp"
#include "columns/quantity_columns.hpp"
#include "steps/cycle.hpp"
#include "steps/merge.hpp"
#include "steps/posterior.hpp"

#include <fmt/format.h>

#include <utility>

namespace precessa::drivers {
namespace {

struct Section {
  char const* title;
  std::vector<ColumnInfo> columns;
};

std::vector<Section> sections() {
  std::vector<ColumnInfo> statuses;
  for (auto const& [name, is_failure, meaning] : status_table) {
    statuses.push_back({name, is_failure ? "failure" : "", meaning});
  }
  return {{"The state of a binary (G = c = M = 1)", state_columns()},
          {"Quantities, for --columns", quantity_columns()},
          {"Times and vectors, for --columns", inspiral_columns()},
          {"The LVK catalogues' fits, for --columns", catalogue_columns()},
          {"Written by `precessa cycle`", cycle_columns()},
          {"Written by `precessa merge`", merger_columns()},
          {"Written by `precessa posterior`", posterior_columns()},
          {"Values of the column status", statuses}};
}

void print_markdown(std::vector<ColumnInfo> const& columns) {
  fmt::print("| Column | Unit | Meaning |\n|---|---|---|\n");
  for (auto const& [name, unit, meaning] : columns)
    fmt::print("| `{}` | {} | {} |\n", name, unit, meaning);
}

class Columns final : public Command {
  std::string name() const override { return "columns"; }
  std::string summary() const override { return "List every column and status, with its meaning"; }
  Options options() override {
    return {{"--markdown", "", "List only the quantities, as a Markdown table",
             [this](std::string const&) { markdown_ = true; }}};
  }

  Exit run(std::string const& /*command_line*/) override {
    if (markdown_) {
      print_markdown(quantity_columns());
      return Exit::all_rows_done;
    }
    char const* gap = "";
    for (auto const& [title, columns] : sections()) {
      fmt::print("{}{}:\n", std::exchange(gap, "\n"), title);
      for (auto const& [name, unit, meaning] : columns)
        fmt::print("  {:<30} {:<9} {}\n", name, unit, meaning);
    }
    return Exit::all_rows_done;
  }

  bool markdown_ = false;
};

/// The manual's reference is made from this.
class Reference final : public Command {
  std::string name() const override { return "reference"; }
  std::string summary() const override {
    return "List every command, option, column and status as tab-separated text";
  }
  Options options() override { return {}; }

  Exit run(std::string const& /*command_line*/) override {
    auto const print = [](auto const&... cells) { fmt::print("{}\t{}\t{}\t{}\t{}\n", cells...); };
    print("kind", "group", "name", "value", "meaning");
    for (auto const& [place, command] : commands()) {
      print("command", "", command->name(), "", command->summary());
      for (Option const& option : command->options()) {
        print(option.use == Option::Use::required ? "required" : "option", command->name(),
              option.name, option.value, option.help);
      }
    }
    for (auto const& [title, columns] : sections()) {
      for (auto const& [name, unit, meaning] : columns) print("column", title, name, unit, meaning);
    }
    return Exit::all_rows_done;
  }
};

Registered<Columns> const columns_command(80);
Registered<Reference> const reference_command(85);

}  // namespace
}  // namespace precessa::drivers
