#include "io/json/json.hpp"

#include "base/message.hpp"
#include "base/number_text.hpp"
#include "base/table.hpp"
#include "io/limits.hpp"

#include <nlohmann/json.hpp>

#include <cmath>
#include <functional>
#include <istream>

namespace precessa::io {
namespace {

/// Gives the next piece of text, or none at the end.
using Pieces = std::function<std::string_view()>;

/// Puts quotes around Python's bare NaN and Infinity, which are not JSON.
class Strict final : public std::streambuf {
 public:
  explicit Strict(Pieces const& next) : next_(next) {}

 private:
  int_type underflow() override {
    text_.clear();
    while (text_.empty()) {
      std::string_view const piece = next_();
      if (piece.empty()) return traits_type::eof();
      text_.reserve(piece.size());
      for (char const c : piece) pass(c);
    }
    setg(text_.data(), text_.data(), text_.data() + text_.size());
    return traits_type::to_int_type(text_.front());
  }

  void pass(char c) {
    if (c == '\0') c = '\x01';  // which the parser refuses, where it would take a zero for the end
    if (in_string_) {
      in_string_ = escaped_ || c != '"';
      escaped_ = !escaped_ && c == '\\';
      text_ += c;
      return;
    }
    bool const in_word = c == 'N' || c == 'I' || (in_word_ && c >= 'a' && c <= 'z');
    if (std::exchange(in_word_, in_word) != in_word) text_ += '"';
    if (std::exchange(minus_held_, c == '-')) text_ += '-';
    if (c != '-') text_ += c;
    in_string_ = c == '"';
  }

  Pieces const& next_;
  std::string text_;
  bool in_string_ = false, escaped_ = false, in_word_ = false, minus_held_ = false;
};

/// Takes the events of nlohmann's parser.
class Builder {
 public:
  Json root;
  std::string fault;  ///< what follows the name of the file in a message

  bool null() { return add(nullptr); }
  bool boolean(bool value) { return add(value); }
  bool number_integer(std::int64_t value) { return add(value); }
  bool number_unsigned(std::uint64_t value) {
    return value <= INT64_MAX ? add(static_cast<std::int64_t>(value)) : add(value);
  }
  bool number_float(double value, std::string const& /*text*/) { return add(value); }
  bool string(std::string const& text) { return add(std::make_unique<std::string>(text)); }
  static bool binary(nlohmann::json::binary_t const& /*bytes*/) { return false; }

  bool start_object(std::size_t /*size*/) { return start(true); }
  bool start_array(std::size_t /*size*/) { return start(false); }
  bool end_object() { return end(); }
  bool end_array() { return end(); }
  bool key(std::string const& name) {
    open_.back()->names.push_back(name);
    return true;
  }

  bool parse_error(std::size_t /*at*/, std::string const& /*token*/, std::exception const& error) {
    std::string_view cause = error.what();
    cause = cause.substr(0, cause.find("; last read"));
    fault = fmt::format("is truncated or is not JSON: {:.200}", cause.substr(cause.find("] ") + 2));
    return false;
  }

 private:
  bool add(Json::Value value) {
    (open_.empty() ? root : open_.back()->values.emplace_back()).value = std::move(value);
    return true;
  }

  bool start(bool is_object) {
    if (open_.size() == limits::json_depth) {
      fault = fmt::format("is nested more than {} deep", limits::json_depth);
      return false;
    }
    auto members = std::make_unique<Json::Members>();
    members->is_object = is_object;
    Json::Members* const place = members.get();
    add(std::move(members));
    open_.push_back(place);
    return true;
  }

  bool end() {
    open_.pop_back();
    return true;
  }

  std::vector<Json::Members*> open_;
};

Builder parsed(Pieces const& pieces) {
  Strict strict(pieces);
  std::istream stream(&strict);
  Builder builder;
  nlohmann::json::sax_parse(stream, &builder);
  return builder;
}

std::string dumped(Json const& node) {
  auto const leaf = [](auto const& value) { return nlohmann::json(value).dump(); };
  auto const nested = [&](std::unique_ptr<Json::Members> const& members) {
    std::string text = members->is_object ? "{" : "[";
    for (std::size_t i = 0; i < members->values.size(); ++i) {
      if (i > 0) text += ',';
      if (members->is_object) text.append(leaf(members->names[i])).append(":");
      text += dumped(members->values[i]);
    }
    return text + (members->is_object ? '}' : ']');
  };
  auto const string = [&](std::unique_ptr<std::string> const& text) { return leaf(*text); };
  return std::visit(Overloaded{leaf, nested, string}, node.value);
}

}  // namespace

Json::Members const* Json::members() const {
  auto const* const held = as<std::unique_ptr<Members>>();
  return held != nullptr ? held->get() : nullptr;
}

std::string const* Json::string() const {
  auto const* const held = as<std::unique_ptr<std::string>>();
  return held != nullptr ? held->get() : nullptr;
}

std::vector<Json> const& Json::values() const {
  static std::vector<Json> const none;
  return members() != nullptr ? members()->values : none;
}

std::vector<std::string> const& Json::names() const {
  static std::vector<std::string> const none;
  return members() != nullptr ? members()->names : none;
}

Json const* Json::find(std::string_view name) const {
  auto const found = std::find(names().rbegin(), names().rend(), name);
  if (found == names().rend()) return nullptr;
  return &values()[static_cast<std::size_t>(names().rend() - found) - 1];
}

std::optional<double> Json::number() const {
  if (auto const* const real = as<double>()) return *real;
  if (auto const* const integer = as<std::int64_t>()) return static_cast<double>(*integer);
  if (auto const* const natural = as<std::uint64_t>()) return static_cast<double>(*natural);
  if (as<std::nullptr_t>() != nullptr) return std::nan("");
  std::string const* const word = string();
  if (word == nullptr || (*word != "NaN" && *word != "Infinity" && *word != "-Infinity")) {
    return std::nullopt;
  }
  return parse_number(*word);
}

std::string Json::text() const {
  if (string() != nullptr) return *string();
  return as<std::nullptr_t>() != nullptr ? "" : dumped(*this);
}

Json parse_json(Bytes& utf8) {
  std::vector<char> piece(std::size_t{1} << 16);
  std::uint64_t size = 0;
  Builder result = parsed([&] {
    std::size_t const got = utf8.read(piece.data(), piece.size());
    if ((size += got) > limits::json_bytes) {
      throw Error("{} is over {} GB of JSON, which is read whole: save it as HDF5", utf8.name(),
                  limits::json_bytes >> 30);
    }
    return std::string_view(piece.data(), got);
  });
  if (!result.fault.empty()) throw Error("{} {}", utf8.name(), result.fault);
  return std::move(result.root);
}

Json parse_json(std::string_view text, std::string const& file, std::uint64_t line) {
  Builder result = parsed([&] { return std::exchange(text, {}); });
  if (result.fault.empty()) return std::move(result.root);
  constexpr std::string_view only_line = "line 1, ";
  std::size_t const at = result.fault.find(only_line);
  if (at != std::string::npos) result.fault.erase(at, only_line.size());
  throw Error("{}, line {} {}", file, line, result.fault);
}

bool is_vector(Json const& cell) {
  auto const is_number = [](Json const& part) {
    return part.number() || (part.string() != nullptr && parse_number(*part.string()));
  };
  return cell.is_list() && cell.values().size() == std::size(vector_suffixes) &&
         std::all_of(cell.values().begin(), cell.values().end(), is_number);
}

}  // namespace precessa::io
