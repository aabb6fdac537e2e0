#include "base/message.hpp"

#include "base/table.hpp"

namespace precessa::drivers {
namespace {

std::string typed(Flag const& flag) {
  std::string word = flag.name.empty() || flag.value.empty() ? flag.name + flag.value
                                                             : flag.name + "=" + flag.value;
  if (flag.option.empty()) return word;
  return (flag.option.size() == 1 ? "-" : "--") + flag.option +
         (word.empty() ? "" : " " + shell_word(word));
}

std::string typed(Remedy const& remedy) {
  std::string line;
  for (Flag const& flag : remedy) line += (line.empty() ? "" : " ") + typed(flag);
  return line;
}

}  // namespace

std::string shell_word(std::string const& word, char const* special) {
  if (!word.empty() && word.find_first_of(special) == std::string::npos) return word;
  std::string quoted = "'";
  for (char const letter : word) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

void Message::add(Part part) {
  auto const* const words = std::get_if<std::string>(&part);
  if (words == nullptr || !words->empty()) parts_.push_back(std::move(part));
}

std::string_view Message::next_field(std::string_view& format) {
  std::size_t const open = std::min(format.find('{'), format.size());
  std::size_t const end = open < format.size() ? format.find('}', open) + 1 : open;
  std::string_view const field = format.substr(open, end - open);
  add(std::string(format.substr(0, open)));
  format.remove_prefix(end);
  return field;
}

Message& Message::operator+=(Message const& more) {
  parts_.insert(parts_.end(), more.parts_.begin(), more.parts_.end());
  return *this;
}

std::vector<Remedy> Message::remedies() const {
  std::vector<Remedy> all;
  for (Part const& part : parts_) {
    if (auto const* const remedy = std::get_if<Remedy>(&part)) all.push_back(*remedy);
  }
  return all;
}

std::string Message::text() const {
  io::Overloaded const printed{
      [](std::string const& words) { return words; },
      [](RowOf const& row) { return fmt::format("{}, row {}", row.table, row.index + 1); },
      [](CommandName const& command) { return "`precessa " + command.name + "`"; },
      [](auto const& options) { return typed(options); }};
  std::string line;
  for (Part const& part : parts_) line += std::visit(printed, part);
  return line;
}

}  // namespace precessa::drivers

precessa::io::Error::Error(drivers::Message message)
    : std::runtime_error(message.text()), message_(std::move(message)) {}
