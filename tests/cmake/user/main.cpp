// Prints a digest of all that the generated code finds in standard input, and in each of its lines.
#include <iostream>
#include <iterator>
#include <sstream>
#include <string>

#include "brackets.hpp"
#include "mixed.hpp"

extern "C" unsigned long sum_old_tokens(const char* text, int size);

namespace {

struct Digest {
  std::uint64_t count = 0;
  std::uint64_t sum = 0;

  void add(std::uint64_t a, std::uint64_t b) {
    ++count;
    sum = (sum * 31 + a) * 31 + b;
  }
};

template <class Parse>
void add_parse(const Parse& result, Digest& nodes, Digest& errors) {
  for (const auto& error : result.errors()) errors.add(error.offset, error.expected.size());
  if (!result) return;
  result.tree().walk([&](const auto& node) { nodes.add(node.offset(), node.size()); }, [](const auto&) {});
}

void print(const std::string& text) {
  Digest tokens;
  Digest matches;
  Digest nodes;
  Digest errors;
  for (const mixed::Token& token : mixed::scan(text))
    tokens.add(static_cast<std::uint64_t>(token.kind), token.offset);
  for (const mixed::PatternId id : mixed::patterns.which(text)) {
    const nerode::DynamicMatcher matcher{*mixed::patterns.program().members[static_cast<std::size_t>(id)]};
    for (const auto groups : matcher.captures_all(text))
      matches.add(groups.whole().start, groups[groups.size() - 1].value_or("").size());
    matches.sum += matcher.count(text) + (matcher.matches(text) ? 1 : 0);
  }
  std::string nesting;
  for (const char c : text) nesting.append(c == '(' || c == ')' ? 1 : 0, c);
  add_parse(mixed::parse(text), nodes, errors);
  add_parse(brackets::parse(nesting), nodes, errors);
  std::cout << tokens.count << " tokens, " << matches.count << " matches, " << nodes.count << " nodes, "
            << errors.count << " errors, " << sum_old_tokens(text.data(), static_cast<int>(text.size()))
            << "; " << (tokens.sum ^ matches.sum ^ nodes.sum ^ errors.sum) << '\n';
}

}  // namespace

int main() try {
  const std::string text{std::istreambuf_iterator<char>{std::cin}, {}};
  print(text);
  std::istringstream lines{text};
  for (std::string line; std::getline(lines, line);) print(line);
} catch (const std::exception& failure) {
  std::cerr << failure.what() << '\n';
  return 2;
}
