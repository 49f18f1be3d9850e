// Runs generated programs that are linked in and exported. Each line of input has a program's symbol and a
// text in hex, and gets a line with the tokens, the groups of all matches or the number of trees.
#include <dlfcn.h>

#include <iostream>

#include "nerode/matcher.hpp"
#include "nerode/parser.hpp"
#include "nerode/scanner.hpp"
#include "tests/support/hex.hpp"

namespace {

void answer(const std::string& symbol, const std::string& text) {
  const void* const program = dlsym(RTLD_DEFAULT, symbol.c_str());
  if (program == nullptr) throw std::runtime_error{"there is no " + symbol};
  if (symbol.starts_with("nerode_scanner_")) {
    using Scanner = nerode::BasicScanner<std::uint32_t, std::uint32_t>;
    for (const auto& token : Scanner{*static_cast<const nerode_scanner_program*>(program), text})
      std::cout << token.kind << '@' << token.offset << '+' << token.text.size() << ' ';
  } else if (symbol.starts_with("nerode_matcher_")) {
    const nerode::DynamicMatcher matcher{*static_cast<const nerode_matcher_program*>(program)};
    std::cout << matcher.matches(text);
    for (const auto groups : matcher.captures_all(text)) {
      for (std::size_t i = 0; i < groups.size(); ++i) {
        const nerode::Match span = groups.span(i).value_or(nerode::Match{NERODE_NO_OFFSET, NERODE_NO_OFFSET});
        std::cout << ' ' << span.start << '-' << span.end;
      }
    }
  } else {
    std::cout
        << nerode::BasicParse<>{*static_cast<const nerode_parser_program*>(program), text}.count_trees();
  }
  std::cout << '\n';
}

}  // namespace

int main() try {
  for (std::string line; std::getline(std::cin, line);) {
    const std::size_t gap = line.find(' ');
    answer(line.substr(0, gap), nerode::test::from_hex(line.substr(gap + 1)));
  }
} catch (const std::exception& failure) {
  std::cerr << failure.what() << '\n';
  return 2;
}
