#include "importing/match/guesses.hpp"

#include "base/number_text.hpp"

#include <cctype>

namespace precessa::drivers {
namespace {

/// The words of a name, in lower case: `S1_spinTilt` has s, 1, spin and tilt.
class Words {
 public:
  explicit Words(std::string const& name) {
    unsigned char last = ' ';
    for (unsigned char const letter : name.substr(0, name.find('['))) {
      bool const is_new = std::isalnum(last) == 0 ||
                          (std::isdigit(letter) != 0) != (std::isdigit(last) != 0) ||
                          (std::isupper(letter) != 0 && std::islower(last) != 0);
      last = letter;
      if (std::isalnum(letter) == 0) continue;
      if (is_new) words_.emplace_back();
      words_.back() += static_cast<char>(std::tolower(letter));
    }
  }

  std::size_t size() const { return words_.size(); }
  bool has(Names names) const { return count(names, 0, size()) > 0; }
  bool begins(Names names) const { return count(names, 0, 1) > 0; }
  bool goes_on(Names names) const { return count(names, 1, size()) > 0; }
  bool has_only(Names names) const { return count(names, 0, size()) == size(); }

  bool has_part(Names parts) const {
    return std::any_of(words_.begin(), words_.end(), [&](std::string const& word) {
      return any_of(parts,
                    [&](std::string_view part) { return word.find(part) != std::string::npos; });
    });
  }

 private:
  template <class Test>
  static bool any_of(Names names, Test const& test) {
    for (std::size_t first = 0, end = 0; first < names.size(); first = end + 1) {
      end = std::min(names.find('|', first), names.size());
      if (test(names.substr(first, end - first))) return true;
    }
    return false;
  }

  std::size_t count(Names names, std::size_t first, std::size_t end) const {
    std::size_t found = 0;
    for (std::size_t i = first; i < std::min(end, size()); ++i) {
      if (any_of(names, [&](std::string_view name) { return name == words_[i]; })) ++found;
    }
    return found;
  }

  std::vector<std::string> words_;
};

/// Densities, errors, other times and the observer's angles.
bool is_of_something_else(Words const& w) {
  return w.has(
             "pdf|lnpdraw|prior|err|error|sigma|std|infinity|inf|evolved|input|final|remnant|rem|"
             "jn|jl|weighted|method|keys|anomaly|zams|kick|euler|realigned") ||
         w.goes_on("initial");
}

Looks kind_of(std::string const& name, Words const& w, int hole, char axis) {
  // Z is a metallicity.
  bool const is_z = name.front() == 'z' && w.begins("z|zs") && w.size() <= 3 && hole == 0;
  bool const is_e = name == "E" || (name.front() == 'e' && w.begins("e") &&
                                    (w.size() == 1 || w.has("0|10|20|hz|ref|start|init|gw")));
  bool const is_spin = w.has_part("spin") || w.has("chi") ||
                       (w.begins("s|a") && w.has_only("s|a|b|1|2|x|y|z|bh|mag|magnitude"));
  if (w.has_part("weight") || w.has("wt|wgt|logw|lnw|logwt|lnwt") ||
      (w.has("w|rate") && w.has_only("w|rate|log|ln|10|merger|formation|mc|sample"))) {
    return Looks::weight;
  }
  if (w.has("unit|units")) return Looks::unit;
  if ((w.has_part("redshift") && !w.has("redshifted")) || is_z) return Looks::redshift;
  if (w.has_part("eccentr") || w.has("ecc") || is_e) return Looks::eccentricity;
  if (w.has_part("tilt|misalign|obliq") || (is_spin && w.has("angle|inclination|polar")) ||
      (hole != 0 && (w.has_part("theta") || w.has("cos|cost|ct|polar|angle")) &&
       !w.has_part("azim"))) {
    return w.has_part("azim") ? Looks::azimuth : Looks::tilt;
  }
  if (w.has_part("azim|deltaphi|dphi") || (w.has("phi") && (hole != 0 || w.has("12|delta|d")))) {
    return Looks::azimuth;
  }
  if (is_spin) return hole != 0 ? Looks::spin : Looks::none;
  if (w.begins("l|lhat|lnhat|lx|ly|lz|lhatx|lhaty|lhatz") && axis != 0) return Looks::normal;
  if (w.has("mass") && w.has("ratio")) return Looks::mass_ratio;
  if (w.has("mass|m|mbh") && hole != 0) return Looks::mass;
  if (w.has_only("total|tot|mass|m|mtot|mtotal|source|src|det|detector") &&
      (w.has("total|tot|mtot|mtotal") || name == "M")) {
    return Looks::mass;
  }
  if (w.has("fref|flow|fstart|fgw") || w.has_only("freq|frequency|hz") ||
      (w.has("f|freq|frequency") && w.has("ref|reference|start|low|lower|gw"))) {
    return Looks::frequency;
  }
  if (w.has_part("semimajor|separation") || w.has("sma|sep|semi|aorb") ||
      (w.begins("a") && w.goes_on("orb|orbit|au|rsun|pc"))) {
    return Looks::separation;
  }
  bool const is_period = w.has("period|porb|torb") || (w.begins("p|t") && w.goes_on("orb|orbit")) ||
                         (w.begins("p") && w.goes_on("d|day|days|yr|years"));
  return is_period ? Looks::period : Looks::none;
}

bool is_of_a_detector(std::string const& name) {
  std::vector<std::string> const parts = split(name, '_');
  return std::any_of(parts.begin(), parts.end(), [](std::string const& part) {
    return part == "H1" || part == "L1" || part == "V1" || part == "K1" || part == "G1";
  });
}

/// Some codes number the bodies 0 and 1. This gives the name as if they were 1 and 2.
std::string counted_from_one(std::string const& name, std::set<std::string> const& names) {
  std::size_t const digit = name.find_last_of("01");
  auto const has = [&](char number) {
    return names.count(std::string(name).replace(digit, 1, 1, number)) > 0;
  };
  if (digit == std::string::npos || !has('0') || !has('1') || has('2')) return name;
  return std::string(name).replace(digit, 1, 1, name[digit] == '0' ? '1' : '2');
}

Guess guess_for(std::string const& name) {
  Words const w(name);
  if (w.size() == 0 || is_of_something_else(w) || is_of_a_detector(name)) return {};
  int const hole = w.has("1|primary|one")     ? 1
                   : w.has("2|secondary|two") ? 2
                   : w.goes_on("a|ax|ay|az")  ? 1
                   : w.goes_on("b|bx|by|bz")  ? 2
                                              : 0;
  char const axis = w.has("x|ax|bx|lx|lhatx")   ? 'x'
                    : w.has("y|ay|by|ly|lhaty") ? 'y'
                    : w.has("z|az|bz|lz|lhatz") ? 'z'
                                                : '\0';
  Looks const kind = kind_of(name, w, hole, axis);
  bool const has_hole =
      kind == Looks::tilt || kind == Looks::azimuth || kind == Looks::spin || kind == Looks::mass;
  return {name,
          kind,
          has_hole ? hole : 0,
          kind == Looks::spin || kind == Looks::normal ? axis : '\0',
          w.has_part("cos") || w.has("ct"),
          w.has_part("log") || w.has("ln|lnw|lnwt|lnweight"),
          w.has("source|src") || (w.goes_on("s") && name.find("'s") == std::string::npos)};
}

}  // namespace

Flag Guess::option(Parameter parameter) const {
  return value.empty() ? map_flag(parameter, name) : set_flag(parameter, value);
}

std::string Guess::title() const {
  return value.empty() ? "the column " + name
                       : fmt::format("the attribute {} = {:.40}", name, value);
}

Guesses::Guesses(Header const& header, std::set<std::string> const& recognised) {
  std::set<std::string> names;
  for (io::Column const& column : header.columns.columns) names.insert(column.name);
  bool const has_position =
      header.columns.find("x") != nullptr && header.columns.find("y") != nullptr;
  auto const add = [&](std::string const& name, std::string const& value) {
    if (recognised.count(name) > 0 || (has_position && name == "z")) return;
    Guess guess = guess_for(counted_from_one(name, names));
    guess.name = name;
    guess.value = value;
    bool const is_usable = value.empty() || guess.kind == Looks::unit || io::parse_number(value);
    if (!guess.empty() && is_usable) all_.push_back(guess);
  };
  for (io::Column const& column : header.columns.columns) add(column.name, "");
  std::stable_sort(all_.begin(), all_.end(), [](Guess const& a, Guess const& b) {
    return Words(a.name).size() < Words(b.name).size();
  });
  for (auto const& [name, cells] : header.attributes) {
    if (!cells.empty() && !cells.front().empty() && names.count(name) == 0) {
      add(name, cells.front() + (cells.size() > 1 ? ", ..." : ""));
    }
  }
  // A reference frequency comes before a lowest one, and the redshift of a merger before others.
  std::stable_partition(all_.begin(), all_.end(), [](Guess const& one) {
    Words const words(one.name);
    return one.kind == Looks::frequency ? words.has_part("ref")
                                        : one.kind != Looks::redshift || words.has_part("merge");
  });
}

Guess Guesses::best(Looks kind, int hole, char axis) const {
  for (Guess const& one : all_) {
    if (one.kind == kind && one.hole == hole && one.axis == axis) return one;
  }
  return kind == Looks::tilt && hole != 0 ? best(kind) : Guess();
}

}  // namespace precessa::drivers
