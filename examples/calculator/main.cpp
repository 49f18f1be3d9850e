// Evaluates each line of standard input. The walk leaves a node after its children, so their values are on a
// stack.
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

#include "calc.hpp"

namespace {

double apply(char sign, double left, double right) {
  switch (sign) {
    case '+': return left + right;
    case '-': return left - right;
    case '*': return left * right;
    case '/': return left / right;
    default: return std::pow(left, right);
  }
}

void reduce(const calc::Node& node, std::vector<double>& values) {
  if (node.kind() == calc::Kind::Number)
    values.push_back(std::strtod(std::string{node.text()}.c_str(), nullptr));
  if (node.rule() == calc::Rule::signed_ && node.alternative() == 0) values.back() = -values.back();
  if (node.rule() != calc::Rule::sum && node.rule() != calc::Rule::product &&
      node.rule() != calc::Rule::power)
    return;

  // A repeat gives a flat list: operand, sign, operand, …
  const std::size_t first = values.size() - 1 - node.size() / 2;
  for (std::size_t i = 1; i < node.size(); i += 2)
    values[first] = apply(node[i].text().front(), values[first], values[first + (i + 1) / 2]);
  values.resize(first + 1);
}

}  // namespace

int main() try {
  int status = 0;
  for (std::string line; std::getline(std::cin, line);) {
    const calc::Parse result = calc::parse(line);
    for (const calc::SyntaxError& error : result.errors()) {
      std::cerr << "column " << error.column << ": " << error.message << '\n';
      status = 1;
    }
    if (!result) continue;
    std::vector<double> values;
    result.tree().walk([](const calc::Node&) {}, [&](const calc::Node& node) { reduce(node, values); });
    std::cout << values.front() << '\n';
  }
  return status;
} catch (const std::exception& failure) {
  std::cerr << failure.what() << '\n';
  return 2;
}
