// nerode-bench-translate flex|re2c|ragel RULES.nrd TEMPLATE OUTPUT
//
// Writes a token set for a peer: the template, with the rules in place of @RULES@. The template defines the
// actions TOKEN(kind) and, except for flex, SKIP. Each rule must stand on one line, as a single literal or
// regex.
#include <fmt/format.h>

#include <cstdio>
#include <sstream>
#include <stdexcept>

#include "bench/peers/pattern.hpp"
#include "bench/texts/files.hpp"

namespace nerode::bench {
namespace {

Peer peer_named(const std::string& name) {
  if (name == "flex") return Peer::Flex;
  if (name == "re2c") return Peer::Re2c;
  if (name == "ragel") return Peer::Ragel;
  throw std::runtime_error("no peer is named " + name);
}

// Reads `"literal"` or `/regex/flags`, and a comment after it.
std::string read_pattern(std::istream& line, const Fragments& fragments, Peer peer) {
  char delimiter = 0;
  line >> delimiter;
  std::string body;
  for (char c = 0; line.get(c) && c != delimiter;) {
    body += c;
    if (c == '\\' && line.get(c)) body += c;
  }
  const bool closed = line.good();
  const bool ignore_case = delimiter == '/' && line.peek() == 'i' && line.ignore();
  char after = '#';
  line >> after;
  if (closed && after == '#') {
    if (delimiter == '"') return rewrite_literal(body, peer);
    if (delimiter == '/') return rewrite_regex(body, ignore_case, fragments, peer);
  }
  throw std::runtime_error("expected one literal, or one regex with no flag but i");
}

std::string rule(const std::string& pattern, const std::string& action, Peer peer) {
  if (peer == Peer::Ragel) return fmt::format("{} => {{ {}; }};\n", pattern, action);
  return fmt::format("{} {{ {}; }}\n", pattern, action);
}

std::string translate_rules(const std::string& path, Peer peer) {
  std::istringstream file(read_file(path));
  Fragments fragments;
  std::string rules;
  int kind = 0;
  int line_number = 0;
  for (std::string text; std::getline(file, text);) {
    ++line_number;
    std::istringstream line(text);
    std::string keyword, name, equals;
    line >> keyword >> name >> equals;
    if (keyword.empty() || keyword.starts_with('#')) continue;
    try {
      if (equals != "=" || (keyword != "let" && keyword != "skip" && keyword != "token")) {
        throw std::runtime_error("expected let, skip or token, a name and =");
      }
      const std::string pattern = read_pattern(line, fragments, peer);
      if (keyword == "let") {
        fragments[name] = pattern;
      } else {
        rules += rule(
            pattern,
            keyword == "skip" ? (peer == Peer::Flex ? "" : "SKIP") : fmt::format("TOKEN({})", ++kind), peer);
      }
    } catch (const std::exception& fault) {
      throw std::runtime_error(fmt::format("{}:{}: {}", path, line_number, fault.what()));
    }
  }
  return rules + rule(any_character_or_byte(peer), fmt::format("TOKEN({})", kind + 1), peer);
}

}  // namespace
}  // namespace nerode::bench

int main(int argc, char** argv) {
  using namespace nerode::bench;
  try {
    if (argc != 5) throw std::runtime_error("expected flex|re2c|ragel RULES.nrd TEMPLATE OUTPUT");
    const std::string_view marker = "@RULES@\n";
    std::string text = read_file(argv[3]);
    text.replace(text.find(marker), marker.size(), translate_rules(argv[2], peer_named(argv[1])));
    write_file(argv[4], text);
    return 0;
  } catch (const std::exception& fault) {
    std::fprintf(stderr, "nerode-bench-translate: %s\n", fault.what());
    return 2;
  }
}
