// Checks the JSON on standard input, and prints it without white space, or else its errors.
#include <iostream>
#include <iterator>
#include <string>

#include "json.hpp"

int main() try {
  const std::string text{std::istreambuf_iterator<char>{std::cin}, {}};
  const json::Parse result = json::parse(text);
  for (const json::SyntaxError& error : result.errors())
    std::cerr << error.line << ':' << error.column << ": " << error.message << '\n';
  if (!result) return 1;

  const auto print_token = [](const json::Node& node) {
    if (node.is_token()) std::cout << node.text();
  };
  result.tree().walk(print_token, [](const json::Node&) {});
  std::cout << '\n';
} catch (const nerode::ParseFailure& failure) {
  std::cerr << failure.what() << '\n';
  return 2;
}
