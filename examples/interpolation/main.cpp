// Runs the program on standard input. The parser pulls tokens with next(), and the rules keep the modes.
//
//   statement  = "let" Name "=" expression ";" | "print" expression ";"
//   expression = term { "+" term }
//   term       = Name | Quote { Text | Escape | Open expression Close } Quote
#include <iostream>
#include <map>
#include <string>

#include "interpolation.hpp"

namespace {

using interpolation::Kind;

class Interpreter {
 public:
  explicit Interpreter(std::istream& input) : scanner_(input), token_(scanner_.next()) {}

  void run() {
    while (token_.kind != Kind::End) statement();
    if (scanner_.mode() == interpolation::Mode::Comment) fail("a comment is still open");
  }

 private:
  [[noreturn]] void fail(const std::string& cause) {
    const nerode::Position at = scanner_.position(token_);
    throw std::runtime_error{std::to_string(at.line) + ":" + std::to_string(at.column) + ": " + cause};
  }

  // A token from a stream lasts only until the next one, so its text is copied.
  std::string take(Kind kind) {
    if (token_.kind != kind) {
      fail("expected " + std::string{kind_name(kind)} + ", found " + std::string{kind_name(token_.kind)});
    }
    std::string text{token_.text};
    token_ = scanner_.next();
    return text;
  }

  bool skip(Kind kind) {
    if (token_.kind != kind) return false;
    take(kind);
    return true;
  }

  void statement() {
    if (skip(Kind::Let)) {
      const std::string name = take(Kind::Name);
      take(Kind::Assign);
      variables_[name] = expression();
    } else {
      take(Kind::Print);
      std::cout << expression() << '\n';
    }
    take(Kind::Semicolon);
  }

  std::string expression() {
    std::string value = term();
    while (skip(Kind::Plus)) value += term();
    return value;
  }

  std::string term() {
    if (token_.kind == Kind::Name) {
      const auto variable = variables_.find(token_.text);
      if (variable == variables_.end()) fail(std::string{token_.text} + " has no value");
      take(Kind::Name);
      return variable->second;
    }
    take(Kind::Quote);
    std::string value;
    while (!skip(Kind::Quote)) value += string_part();
    return value;
  }

  std::string string_part() {
    if (token_.kind == Kind::Escape) {
      const std::string escape = take(Kind::Escape);
      return escape == "\\n" ? "\n" : escape.substr(1);
    }
    if (!skip(Kind::Open)) return take(Kind::Text);
    std::string value = expression();
    take(Kind::Close);
    return value;
  }

  interpolation::Scanner scanner_;
  interpolation::Token token_;
  std::map<std::string, std::string, std::less<>> variables_;
};

}  // namespace

int main() {
  try {
    Interpreter{std::cin}.run();
  } catch (const std::exception& failure) {
    std::cerr << failure.what() << '\n';
    return 1;
  }
}
