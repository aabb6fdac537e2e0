#include "importing/select/black_hole_rows.hpp"

#include "base/number_text.hpp"
#include "base/option.hpp"

#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include <precessa/math/real.hpp>

namespace precessa::drivers {
namespace {

std::string word_at(io::Column const& column, std::size_t row) {
  return std::string(io::trimmed(io::cell_text(column.values, row)));
}

/// Whether each cell is one of `values` or, if there are none, above 0.
std::vector<bool> verdicts(Names values, io::Column const& column, std::size_t rows) {
  std::vector<bool> meets(rows);
  std::optional<double> const wanted = io::parse_number(values);
  if (wanted || values.empty()) {
    io::Numbers const numbers = io::numbers_in(column.values);
    for (std::size_t i = 0; i < rows; ++i)
      meets[i] = wanted ? numbers[i] == *wanted : numbers[i] > 0;
  } else {
    std::vector<std::string> const words = alternatives(io::lower_case(values));
    for (std::size_t i = 0; i < rows; ++i) {
      meets[i] = std::count(words.begin(), words.end(), io::lower_case(word_at(column, i))) > 0;
    }
  }
  return meets;
}

class Selected final : public io::Step {
 public:
  Selected(std::unique_ptr<io::Source> source, Convention const& convention, bool keeps_stars,
           Notes& notes)
      : Step(std::move(source)), keeps_stars_(keeps_stars), notes_(notes), held_(input().read(0)) {
    for (Condition const& condition : convention.conditions) {
      if (io::Column const* const column = find_column(held_, condition.columns)) {
        tests_.push_back({condition, column->name});
        continue;
      }
      Note const note =
          warning(Code::selection, "{} has no column {}, so rows that {} are kept", name(),
                  alternatives(condition.columns).front(), condition.otherwise);
      if (notes_.empty() || notes_.back().line() != note.line()) notes_.push_back(note);
    }
    io::Column const* const key =
        convention.key.empty() ? nullptr : find_column(held_, convention.key);
    if (key != nullptr) {
      key_ = key->name;
    } else if (!convention.key.empty()) {
      notes_.push_back(warning(Code::selection,
                               "{} has no column {}, so each row counts as a binary", name(),
                               alternatives(convention.key).front()));
    }
    hold_more();
    if (held_.rows() == 0)
      throw io::Incomplete("{} holds no black-hole binary: {}", name(), counts());
  }

  io::Table read(std::size_t rows) override {
    if (rows > 0 && held_.rows() == 0 && !at_end_) {
      hold_more();
      if (at_end_) notes_.push_back(remark(Code::selection, "{}: {}", name(), counts()));
    }
    std::size_t const count = std::min(rows, held_.rows());
    io::Table chunk = io::slice(held_, 0, count);
    held_ = io::slice(held_, count, held_.rows() - count);
    return chunk;
  }

  void skip(std::uint64_t rows) override { Source::skip(rows); }  // NOLINT(*-parent-virtual-call)
  std::optional<std::uint64_t> size() const override { return std::nullopt; }

 private:
  struct Test {
    Condition condition;
    std::string column;
    std::uint64_t failures = 0;
  };

  /// Reads on until a row is kept, or to the end.
  void hold_more() {
    while (held_.rows() == 0 && !at_end_) {
      io::Table const chunk = input().read(rows_at_once);
      at_end_ = chunk.rows() == 0;
      held_ = io::take(chunk, kept_in(chunk));
      if (keeps_stars_) mark_stars(held_);
      held_.first_row = std::exchange(kept_, kept_ + held_.rows());
      seen_ += chunk.rows();
    }
  }

  void mark_stars(io::Table& chunk) const {
    for (Test const& test : tests_) {
      if (test.condition.body == 0) continue;
      std::string const& flag = name_of(of_hole(P::is_neutron_star_1, test.condition.body));
      if (chunk.find(flag) != nullptr) continue;
      std::vector<bool> const is_star =
          verdicts(test.condition.neutron_star, *chunk.find(test.column), chunk.rows());
      io::Array<std::int64_t> const flags(is_star.size());
      std::copy(is_star.begin(), is_star.end(), flags.begin());
      chunk.columns.push_back({flag, flags, "1"});
    }
  }

  std::vector<std::size_t> kept_in(io::Table const& chunk) {
    std::vector<bool> passes(chunk.rows(), true);
    for (Test& test : tests_) {
      io::Column const& column = *chunk.find(test.column);
      std::vector<bool> meets = verdicts(test.condition.values, column, chunk.rows());
      if (test.condition.body != 0) {
        std::vector<bool> const is_star =
            verdicts(test.condition.neutron_star, column, chunk.rows());
        for (std::size_t i = 0; i < meets.size(); ++i) {
          if (is_star[i] && keeps_stars_) meets[i] = true;
          if (is_star[i] && !keeps_stars_) has_lost_stars_ = true;
        }
      }
      for (std::size_t i = 0; i < passes.size(); ++i) {
        if (passes[i] && !meets[i]) ++test.failures;
        passes[i] = passes[i] && meets[i];
      }
    }
    std::vector<std::size_t> kept;
    io::Column const* const key = key_.empty() ? nullptr : chunk.find(key_);
    for (std::size_t i = 0; i < passes.size(); ++i) {
      if (!passes[i]) continue;
      if (key == nullptr || born_.insert(word_at(*key, i)).second) {
        kept.push_back(i);
      } else {
        ++later_;
      }
    }
    return kept;
  }

  Message counts() const {
    Message text("kept {} of {} row{}", kept_, seen_, seen_ == 1 ? "" : "s");
    for (auto const& [condition, column, failures] : tests_) {
      if (failures == 0) continue;
      bool const takes_stars = keeps_stars_ && condition.body != 0;
      std::string wanted =
          condition.values.empty() ? "above 0" : alternatives(condition.values).front();
      if (takes_stars) wanted += " or " + alternatives(condition.neutron_star).front();
      text +=
          Message("; left out {} that {} ({} is not {})", failures,
                  takes_stars ? "are not two compact bodies" : condition.otherwise, column, wanted);
    }
    if (later_ > 0) text += Message("; left out {} that come after a binary's birth", later_);
    if (has_lost_stars_)
      text += Message("; {} takes neutron stars too", Remedy{Flag("keep-neutron-stars")});
    return text;
  }

  bool keeps_stars_, has_lost_stars_ = false;
  Notes& notes_;
  io::Table held_;
  std::vector<Test> tests_;
  std::string key_;
  std::unordered_set<std::string> born_;
  std::uint64_t seen_ = 0, kept_ = 0, later_ = 0;
  bool at_end_ = false;
};

}  // namespace

std::unique_ptr<io::Source> selected(std::unique_ptr<io::Source> source,
                                     Convention const& convention, bool keeps_neutron_stars,
                                     Notes& notes) {
  if (convention.conditions.empty()) return source;
  return std::make_unique<Selected>(std::move(source), convention, keeps_neutron_stars, notes);
}

std::string key_at(io::Column const& column, std::size_t row) {
  auto const* const numbers = std::get_if<io::Numbers>(&column.values);
  if (numbers == nullptr || (*numbers)[row] != std::floor((*numbers)[row])) {
    return word_at(column, row);
  }
  return fmt::format("{:.0f}", (*numbers)[row]);
}

std::unique_ptr<io::Source> joined(std::unique_ptr<io::Source> source, io::Source& other,
                                   Join const& join, Names key) {
  io::Table const here = source->read(0), there = other.read(0);
  if (find_column(here, key) == nullptr || find_column(there, key) == nullptr) return source;
  std::vector<std::pair<std::string, std::vector<double>>> columns;
  for (std::string const& name : alternatives(join.columns)) {
    if (here.find(name) == nullptr && there.find(name) != nullptr) columns.push_back({name, {}});
  }
  std::unordered_map<std::string, std::size_t> row_of;
  for (io::Table chunk; !columns.empty() && (chunk = other.read(rows_at_once)).rows() > 0;) {
    io::Column const& keys = *find_column(chunk, key);
    for (std::size_t i = 0; i < chunk.rows(); ++i) row_of[key_at(keys, i)] = chunk.first_row + i;
    for (auto& [name, values] : columns) {
      io::Numbers const numbers = io::numbers_in(chunk.find(name)->values);
      values.insert(values.end(), numbers.begin(), numbers.end());
    }
  }
  auto add = [columns = std::move(columns), row_of = std::move(row_of), key,
              unit = join.unit](io::Table& chunk) {
    for (auto const& [name, values] : columns) {
      io::Column const& keys = *find_column(chunk, key);
      io::Numbers const numbers(chunk.rows());
      for (std::size_t i = 0; i < numbers.size(); ++i) {
        auto const row = row_of.find(key_at(keys, i));
        numbers[i] = row != row_of.end() ? values[row->second] : not_a_number;
      }
      chunk.columns.push_back({name, numbers, std::string(unit)});
    }
  };
  return io::changed(std::move(source), std::move(add));
}

}  // namespace precessa::drivers
