#include "bench/parse/catalogue.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "bench/texts/catalogue.hpp"
#include "bench/texts/files.hpp"
#include "bench/texts/random.hpp"
#include "paths.hpp"

namespace nerode::bench {
namespace {

// As many of one letter as of the other, in a random order.
std::string shuffled(std::size_t size, std::string_view letters) {
  Random random;
  std::string word = repeat(letters, size);
  for (std::size_t i = word.size(); i > 1; --i) std::swap(word[i - 1], word[random.below(i)]);
  return word;
}

// The rotation that starts at the lowest point is balanced.
std::string brackets(std::size_t size) {
  std::string word = shuffled(size, "()");
  std::pair<int, std::ptrdiff_t> point{0, 0};
  auto lowest = point;
  for (const char letter : word) {
    point = {point.first + (letter == '(' ? 1 : -1), point.second + 1};
    lowest = std::min(lowest, point);
  }
  std::ranges::rotate(word, word.begin() + lowest.second);
  return word;
}

std::string expression(std::size_t size) {
  Random random;
  std::string word;
  std::size_t depth = 0;
  while (word.size() + depth < size) {
    for (; random.below(5) == 0; ++depth) word += '(';
    word += 'x';
    for (; depth > 0 && random.below(4) == 0; --depth) word += ')';
    word += random.word(1, "+*");
  }
  return word + 'x' + std::string(depth, ')');
}

std::string conditions(std::size_t size) {
  std::string word;
  for (const char bracket : brackets(size / 2)) word += bracket == '(' ? "ii" : "xe";
  return word + 'x';
}

std::string sentence(std::size_t size) {
  Random random;
  std::string word = "nvdn";
  while (word.size() < size) word += random.below(2) == 0 ? "pdn" : "pn";
  return word;
}

}  // namespace

std::vector<AmbiguousGrammar> ambiguous_grammars() {
  return {
      {"ababac", "S -> BC | AC | BA\nA -> AA | BB | a\nB -> BA | b\nC -> AC | c",
       [](std::size_t size) { return "b" + Random().word(size - 2, "ab") + "c"; }},
      {"brackets", "S -> SS | (S) | ()", brackets},
      {"expressions", "E -> E+E | E*E | (E) | x", expression},
      {"dangling-else", "S -> iS | iSeS | x", conditions},
      {"equal-counts", "S -> aSbS | bSaS | ε", [](std::size_t size) { return shuffled(size, "ab"); }},
      {"catalan", "S -> SS | a", [](std::size_t size) { return repeat("a", size); }},
      {"attachment", "S -> NV\nV -> vN | VP\nN -> n | dn | NP\nP -> pN", sentence},
      {"twice-as-many", "S -> aSb | aSbb | ε",
       [](std::size_t size) { return repeat("a", size * 2 / 5) + repeat("b", size * 3 / 5); }},
  };
}

std::string large_grammar() {
  constexpr int levels = 30;
  constexpr int statements = 133;
  std::string rules =
      "skip Space = /\\s+/\ntoken Name = /[a-z_]\\w*/\ntoken Number = /\\d+/\nblock ::= { statement }\n";
  for (int i = 0; i < levels; ++i) rules += fmt::format("e{0} ::= e{0} \"op{0}\" e{1} | e{1}\n", i, i + 1);
  rules += fmt::format("e{} ::= Number | Name [ \"(\" arguments \")\" ] | \"(\" e0 \")\"\n", levels);
  rules += "arguments ::= [ e0 { \",\" e0 } ]\nstatement ::= e0 \";\"\n";
  for (int i = 0; i < statements; ++i) {
    rules += fmt::format(R"nrd(statement ::= s{0}
      s{0} ::= "do{0}" Name c{0} ";" | "do{0}" "(" e{1} ")" "{{" block "}}"
      c{0} ::= ε | c{0} "with{2}" Name "=" e{1}
    )nrd",
                         i, i % levels, i % 7);
  }
  return rules;
}

std::string json_text(std::size_t size) {
  const std::set<std::filesystem::path> files{std::filesystem::directory_iterator{paths::iso_codes}, {}};
  std::string all;
  for (const std::filesystem::path& file : files) all += read_file(file) + ",";
  std::string text = "[" + repeat(all, size);
  text.back() = ']';
  return text;
}

}  // namespace nerode::bench
