#include "tests/oracle/random_patterns.hpp"

#include <fmt/format.h>

#include <stdexcept>

namespace nerode::oracle {
namespace {

using namespace std::string_view_literals;

class PatternWriter {
 public:
  explicit PatternWriter(Random& random)
      : random_(random), bytes_(random.one_in(3)), wide_(random.one_in(3)) {}

  PatternSource with_flags(std::string regex) {
    std::string flags = bytes_ ? "b" : random_.one_in(5) ? "u" : "";
    for (const char* flag : {"i", "l", "s", "m"}) flags += random_.one_in(7) ? flag : "";
    return {std::move(regex), flags};
  }

  std::string tangle(int depth) {
    std::string regex;
    for (std::size_t count = random_.one_in(12) ? 0 : 1 + random_.below(3); count > 0; --count) {
      if (random_.one_in(8)) {
        regex += assertion();
        continue;
      }
      if (depth > 0 && random_.one_in(2)) {
        std::string inner = tangle(depth - 1);
        while (random_.one_in(3)) inner += "|" + tangle(depth - 1);
        regex += group(inner);
      } else {
        regex += random_.one_in(3) ? set() : letter();
      }
      if (random_.one_in(2)) regex += repeat({"*", "*", "+", "+", "?", "?", "{2}", "{0,2}", "{1,3}", "{2,}"});
    }
    return regex;
  }

  std::string search() {
    std::string regex = random_.one_in(4) ? assertion() : "";
    // A letter for each piece: a Word, a List of words, a Run, a Set, a Tangle, an Assertion or a Gap.
    for (const char piece :
         random_.among({"W",   "L",   "L",    "R",   "R",    "SR",   "RW",  "WR",   "RWR", "RL",
                        "RLR", "GWG", "WGW",  "RRW", "RSR",  "SRS",  "TW",  "TWT",  "WT",  "LT",
                        "TL",  "SSS", "RAWR", "RAR", "RWRW", "SGWS", "LGL", "RSRSR"})) {
      const std::string part = write_piece(piece);
      regex += random_.one_in(3) ? "(" + part + ")" : part;
    }
    if (random_.one_in(4)) regex += assertion();
    return random_.one_in(8) ? regex + "|" + search() : regex;
  }

  // Either it reads far beyond a match before it fails, or its DFA explodes.
  std::string trap() {
    const std::string run = set() + repeat({"*", "*", "+", "{30,}"});
    const std::string window = set() + repeat({"{15}", "{40}", "{3,35}"});
    const std::string rare = random_.among({"#", "xQ", "\\b#", "$", "[;0]"});
    switch (random_.below(6)) {
      case 0: return group(run) + rare + "|" + tangle(1);
      case 1: return tangle(0) + group(run + rare) + repeat({"?", "*"});
      case 2: return group(set() + set()) + "*" + rare + "|" + group(run + letter()) + rare + "|" + set();
      case 3: return group(run) + letter() + group(window) + tangle(0);
      case 4: return tangle(0) + window + letter() + group(run);
      default: return letter() + group(window) + rare + "|" + tangle(1);
    }
  }

  // Counted repeats of common bytes, with counts beside the widths of vectors.
  std::string counts() {
    std::string regex = random_.one_in(5) ? assertion() : "";
    for (std::size_t parts = 1 + random_.below(2); parts > 0; --parts) {
      if (random_.one_in(2)) regex += write_piece(random_.among({"W", "W", "S", "R", "T"})[0]);
      const std::string row =
          random_.among({"[a-z]", "\\w", ".", "[^;]", "[^ab ]", "\\S", "[a-z ]"}) +
          repeat({"{13}", "{14,}", "{0,20}", "{31}", "{32}", "{33}", "{15,40}", "{64}", "{66,}", "{1,70}"});
      regex += random_.one_in(3) ? group(row) : row;
    }
    return regex + random_.among({"", word(3), word(3), assertion(), "|" + word(3)});
  }

  // Fields and lists of them, as in dates, addresses and names.
  std::string format(int depth) {
    std::string regex = random_.one_in(8) ? assertion() : "";
    for (std::size_t parts = 1 + random_.below(3); parts > 0; --parts) {
      const bool nests = depth > 0 && random_.one_in(3);
      std::string part = nests ? format(depth - 1) : random_.one_in(3) ? letter() : set();
      while (nests && random_.one_in(3)) part += "|" + (random_.one_in(6) ? "" : format(depth - 1));
      regex += nests ? group(part) : part;
      if (!random_.one_in(3))
        regex += repeat({"+", "+", "*", "*", "?", "{2}", "{4}", "{1,3}", "{0,5}", "{3,}"});
      if (!nests && random_.one_in(12))
        regex += set() + repeat({"{23}", "{31}", "{60}", "{0,30}", "{0,62}", "{1,64}", "{0,63}"});
    }
    return random_.one_in(8) ? regex + assertion() : regex;
  }

 private:
  std::string write_piece(char piece) {
    switch (piece) {
      case 'W': return word(random_.one_in(8) ? 40 : 6);
      case 'L': return word_list();
      case 'R':
        return set() + repeat({"+", "+", "+", "+", "*", "*", "{3}", "{2,5}", "{4,}", "{8,13}", "{17,}"});
      case 'S': return set();
      case 'T': return group(tangle(1));
      case 'A': return assertion();
      default: return "." + repeat({"*", "*", "+", "{0,6}"});
    }
  }

  std::string letter() {
    if (wide_ && random_.one_in(3)) {
      return bytes_ ? random_.among({"\\x80", "\\xA9", "\\xFF", "\\x00", "\\x82"})
                    : random_.among({"é", "я", "Я", "€", "𝄞", "k", "s", "σ"});
    }
    return random_.among({"a", "a", "a", "b", "b", "c", "x", "Q", "0", " ", ";", "\\n"});
  }

  std::string set() {
    if (wide_ && random_.one_in(3)) {
      return bytes_ ? random_.among({"[\\x80-\\xBF]", "[a\\xFF]", "[^\\x00]", "[\\x7F-\\x81]"})
                    : random_.among({"[а-я]", "[aé€]", "\\p{Greek}", "[^\\x00-\\x7F]", "[^é]", "[a-zа-я𝄞]"});
    }
    return random_.among({"[ab]", "[ab]", "[a-c]", "[a-z]", "[A-Za-z]", "\\w", "\\w", "\\d", "\\s", "\\S",
                          "\\W", ".", "[^a]", "[^;\\n]", "[^ab ]", "[b;0]", "[acegx13;=~]"});
  }

  std::string assertion() {
    return random_.among({"^", "$", "(?m:^)", "(?m:$)", "(?m:^)", "(?m:$)", "\\b", "\\b", "\\b", "\\B"});
  }

  std::string repeat(std::initializer_list<std::string_view> counts) {
    const std::string count = random_.among(counts);
    return random_.one_in(5) ? count + "?" : count;
  }

  std::string group(const std::string& inner) { return (random_.one_in(2) ? "(" : "(?:") + inner + ")"; }

  std::string word(std::size_t longest) {
    std::string letters;
    for (std::size_t length = 1 + random_.below(longest); length > 0; --length)
      letters += random_.one_in(3) ? std::string(1, static_cast<char>('a' + random_.below(26))) : letter();
    return letters;
  }

  std::string word_list() {
    const std::size_t shortest = random_.below(4);
    std::vector<std::string> words;
    for (auto count = random_.among<std::size_t>({2, 2, 3, 5, 9, 20, 70}); count > 0; --count) {
      std::string next = !words.empty() && random_.one_in(5) ? random_.among(words) : "";
      for (std::size_t i = 0; i < shortest; ++i) next += letter();
      words.insert(words.begin() + static_cast<std::ptrdiff_t>(random_.below(words.size() + 1)),
                   next + word(4));
    }
    return fmt::format("(?:{})", fmt::join(words, "|"));
  }

  Random& random_;
  bool bytes_;
  bool wide_;  // goes beyond ASCII
};

std::string filler(Random& random, std::size_t style, std::string_view word) {
  switch (style) {
    case 0: return "#";
    case 1: return random.among({"a", "b"});
    case 2: return random.among({"a", "b", "c", "x", "Q", "0", " ", " ", ";", "\n", "_", "z"});
    case 3: return random.among({"a", "b", " ", "\n", "é", "я", "€", "𝄞", "σ", "\u212A", "٣", "\u00A0", "𐐀"});
    case 4:
      return random.among({"a", " ", "é", "я", "\xFF", "\x80", "\xD1", "\xE2\x82", "\xED\xA0\x80", "\0"sv});
    case 5: return std::string{word.substr(0, random.below(word.size() + 1))} + random.among({"", "", " "});
    case 6: return std::string{word.substr(random.below(word.size() + 1))} + random.among({"", "", "a"});
    default: return repeated(random.among({"a", "b", " ", "0", "я", "#", "ab"}), 1 + random.below(90));
  }
}

}  // namespace

Pattern read_source(const PatternSource& source, RegexPool& pool) {
  RegexFlags flags;
  for (const char letter : source.flags) flags.set(letter, true);
  Diagnostics diagnostics;
  std::optional<Pattern> pattern = read_pattern(source.regex, flags, pool, diagnostics);
  if (!pattern) throw std::invalid_argument{source.regex + ": " + diagnostics.front().cause};
  return std::move(*pattern);
}

PatternSource random_tangle(Random& random) {
  PatternWriter writer{random};
  std::string regex = writer.tangle(2);
  if (random.one_in(4)) regex += "|" + writer.tangle(1);
  return writer.with_flags(regex);
}

PatternSource random_search(Random& random) {
  PatternWriter writer{random};
  return writer.with_flags(writer.search());
}

PatternSource random_trap(Random& random) {
  PatternWriter writer{random};
  return writer.with_flags(writer.trap());
}

PatternSource random_counts(Random& random) {
  PatternWriter writer{random};
  return writer.with_flags(writer.counts());
}

PatternSource random_format(Random& random) {
  PatternWriter writer{random};
  return writer.with_flags(writer.format(2));
}

PatternSource random_mixture(Random& random) {
  std::string regex;
  for (std::size_t parts = 2 + random.below(2); parts > 0; --parts) {
    PatternWriter writer{random};
    PatternSource part = writer.with_flags(random.one_in(3) ? writer.search() : writer.tangle(1));
    std::erase(part.flags, 'l');
    if (part.flags.empty()) part.flags = random.among({"", "u"});
    regex += fmt::format("(?{}:{}){}", part.flags, part.regex,
                         parts > 1 ? random.among({"", "", "|", "\\C"}) : "");
  }
  return {regex, random.one_in(6) ? "l" : ""};
}

std::string random_haystack(const RegexPool& pool, RegexId regex, std::size_t size, Random& random) {
  const std::size_t styles[] = {random.below(8), random.below(8)};
  const auto longest_gap = random.among<std::size_t>({1, 4, 20, 100, 400});
  const auto damage_odds = random.among<std::size_t>({1, 3, 1000, 1000});
  std::string text;
  for (bool at_start = random.one_in(3); text.size() < size; at_start = false) {
    const std::string word = random_word(pool, regex, damage_odds, random);
    std::size_t place = at_start ? 0 : text.size() + random.below(longest_gap + 1);
    if (longest_gap > 20 && !at_start && random.one_in(2)) place = (place | 15) + 1 - random.below(3);
    const std::size_t style = styles[random.below(2)];
    while (text.size() < place) text += filler(random, style, word);
    text += word;
    if (random.one_in(3)) text += random.among({" ", "\n"});
  }
  const std::string last = random.one_in(2) ? random_word(pool, regex, damage_odds, random) : "";
  if (last.size() <= size) text.replace(size - last.size(), std::string::npos, last);
  text.resize(size);
  return text;
}

}  // namespace nerode::oracle
