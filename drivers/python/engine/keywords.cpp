#include "python/engine/keywords.hpp"

#include "base/number_text.hpp"
#include "base/table.hpp"

#include <algorithm>

namespace precessa::python {
namespace {

using drivers::Flag;

std::string literal(std::string const& text) {
  std::string quoted = "'";
  for (char const letter : text)
    quoted += (letter == '\'' || letter == '\\' ? "\\" : "") + std::string(1, letter);
  return quoted + "'";
}

std::string number_or_literal(std::string const& text) {
  return io::parse_number(text) && text != "inf" ? text : literal(text);
}

std::string as_keyword(Flag const& flag) {
  if (flag.option.empty())
    return "{" + literal(flag.name) + ": " + number_or_literal(flag.value) + "}";
  std::string const keyword = keyword_of(flag.option);
  if (flag.name.empty())
    return keyword + "=" + (flag.value.empty() ? "" : number_or_literal(flag.value));
  if (flag.value.empty()) return keyword + "[" + literal(flag.name) + "]";
  return keyword + "={" + literal(flag.name) + ": " + literal(flag.value) + "}";
}

/// As the arguments of a call, so the entries of one option share a dict.
std::string as_keywords(drivers::Remedy const& remedy) {
  std::vector<std::pair<std::string, std::string>> arguments;  // by the option
  for (Flag const& flag : remedy) {
    auto const same = std::find_if(arguments.begin(), arguments.end(),
                                   [&](auto const& one) { return one.first == flag.option; });
    if (same == arguments.end()) {
      arguments.emplace_back(flag.option, as_keyword(flag) + (flag.value.empty() ? "True" : ""));
    } else {
      same->second.insert(same->second.size() - 1,
                          ", " + literal(flag.name) + ": " + literal(flag.value));
    }
  }
  std::string text;
  for (auto const& argument : arguments) text += (text.empty() ? "" : ", ") + argument.second;
  return text;
}

}  // namespace

std::string keyword_of(std::string const& option) {
  std::string name = option.substr(option.find_first_not_of('-'));
  std::replace(name.begin(), name.end(), '-', '_');
  return name == "from" ? "from_" : name;
}

std::string in_python(drivers::Message const& message, bool counts_from_0) {
  io::Overloaded const printed{
      [](std::string const& words) { return words; },
      [](Flag const& flag) { return as_keyword(flag); },
      [](drivers::Remedy const& remedy) { return as_keywords(remedy); },
      [](drivers::CommandName const& command) { return "precessa." + command.name + "()"; },
      [&](drivers::RowOf const& row) {
        return counts_from_0 ? fmt::format("index {}", row.index)
                             : drivers::Message("{}", row).text();
      }};
  std::string text;
  for (auto const& part : message.parts()) text += std::visit(printed, part);
  return text;
}

}  // namespace precessa::python
