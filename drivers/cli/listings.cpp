#include "cli/command.hpp"
#include "commands/command.hpp"

#include <fmt/format.h>

#include <utility>

namespace precessa::drivers {
namespace {

struct Section {
  std::string title;
  std::vector<ColumnInfo> columns;
};

std::vector<Section> sections() {
  std::vector<Section> all{{"The state of a binary (G = c = M = 1)", state_columns()}};
  for (auto const& [title, columns] : offered_columns())
    all.push_back({fmt::format("{}, for --columns", title), columns});
  for (CommandInfo const& command : table_commands()) {
    if (!command.columns.empty())
      all.push_back({fmt::format("Written by `precessa {}`", command.name), command.columns});
  }
  all.push_back({"Values of the column status", {}});
  for (StatusInfo const& status : status_table) {
    all.back().columns.push_back({status.name, status.is_failure ? "failure" : "",
                                  explanation_of(Status(&status - status_table)).text()});
  }
  return all;
}

void print_markdown(std::vector<ColumnInfo> const& columns) {
  fmt::print("| Column | Unit | Meaning |\n|---|---|---|\n");
  for (auto const& [name, unit, meaning] : columns)
    fmt::print("| `{}` | {} | {} |\n", name, unit, meaning);
}

class Columns final : public Command {
 public:
  Columns() : Command("columns", "List every column and status, with its meaning") {}

 private:
  Options options() override {
    return {{"--markdown", "", "List only the quantities, as a Markdown table",
             [this](std::string const&) { markdown_ = true; }}};
  }

  Exit run(std::string const& /*command_line*/) override {
    if (markdown_) {
      print_markdown(quantity_columns(QuantityGroup::main));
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
 public:
  Reference()
      : Command("reference",
                "List every command, option, column and status as tab-separated text") {}

 private:
  Exit run(std::string const& /*command_line*/) override {
    auto const print = [](auto const&... cells) { fmt::print("{}\t{}\t{}\t{}\t{}\n", cells...); };
    print("kind", "group", "name", "value", "meaning");
    for (auto const& command : commands()) {
      print("command", "", command->name, "", command->summary);
      for (Option const& option : command->options()) {
        print(option.use == Option::Use::required ? "required" : "option", command->name,
              option.name, option.value, option.help.text());
      }
    }
    for (auto const& [title, columns] : sections()) {
      for (auto const& [name, unit, meaning] : columns) print("column", title, name, unit, meaning);
    }
    return Exit::all_rows_done;
  }
};

}  // namespace

std::unique_ptr<Command> columns_command() { return std::make_unique<Columns>(); }
std::unique_ptr<Command> reference_command() { return std::make_unique<Reference>(); }

}  // namespace precessa::drivers
