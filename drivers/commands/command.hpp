// A command that makes a table from binaries, for the program and for Python alike. Each is one
// file of this folder, and an entry in list.cpp.
#pragma once

#include "commands/shared/citations.hpp"
#include "commands/shared/methods.hpp"
#include "commands/shared/output_columns.hpp"
#include "commands/shared/repeat.hpp"
#include "commands/shared/selection.hpp"

namespace precessa::drivers {

/// What a command does with one table.
struct Task {
  std::function<Output(Batch const&)> run{};  ///< if empty, the table goes on as it was converted
  Repetition times{};                         ///< a batch has each binary so many times
  bool is_slow = false;                       ///< so that it gets small batches, and progress shows
  /// For a carried column that is outdated, or has the name of one of the first.
  std::string suffix = "_input";
  std::function<bool(std::string const& column)> is_outdated{};
  bool shares_weights = false;  ///< among the samples of a binary, as they are draws
};

class TableCommand {
 public:
  TableCommand() = default;
  TableCommand(TableCommand const&) = delete;
  TableCommand& operator=(TableCommand const&) = delete;
  virtual ~TableCommand() = default;

  /// All but those of `input`. Their setters are valid for as long as this lives.
  Options options();
  /// What to load, once the options are set. Throws if they contradict one another.
  LoadRequest request();
  /// The results. Throws if the options do not fit the table. This and `log` must outlive them.
  std::unique_ptr<io::Source> rows(Binaries binaries, StatusLog& log, Notes& notes) const;
  std::vector<std::string> references(Schema const& schema, LoadReport const& report) const;

  LoadRequest input;
  Selection selection;                 ///< for the caller to apply to each chunk of the rows
  std::optional<std::string> weights;  ///< a further column, which the samples of a binary share

 protected:
  virtual Options own_options() { return {}; }
  /// Checks the options. The needs of `columns` are added to the result.
  virtual Needs needs() { return {}; }
  virtual Task start(Schema const& /*schema*/, Notes& /*notes*/) const { return {}; }
  /// The papers of `columns` and the model of `method` are added to the result.
  virtual Usage usage() const { return {}; }

  // For the commands that have their options.
  ColumnRequest columns;
  QuantityOptions quantity_options;
  MethodRequest method;
};

struct CommandInfo {
  char const* name;
  char const* summary;
  InputKind input;
  std::unique_ptr<TableCommand> (*make)();
  std::vector<ColumnInfo> columns{};  ///< that only it writes
  /// Those that a run ends by giving the intervals of, in place of the usual means.
  std::vector<std::string> intervals{};
  bool does_each_analysis = false;  ///< of a file with several
};

template <class Command>
std::unique_ptr<TableCommand> make_command() {
  return std::make_unique<Command>();
}

/// In the order of the help.
std::vector<CommandInfo> const& table_commands();
CommandInfo const& table_command(std::string const& name);

}  // namespace precessa::drivers
