#include "compiler/emit/templates.hpp"

#include <algorithm>
#include <vector>

namespace nerode::templates {

std::string select(std::string_view text, const std::map<std::string_view, bool>& conditions) {
  std::string selected;
  std::vector<bool> taken;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    if (line.starts_with("@if ")) {
      const bool negated = line[4] == '!';
      const std::size_t first = negated ? 5 : 4;
      taken.push_back(conditions.at(line.substr(first, line.size() - first - 1)) != negated);
    } else if (line == "@else\n") {
      taken.back().flip();
    } else if (line == "@end\n") {
      taken.pop_back();
    } else if (std::ranges::count(taken, false) == 0) {
      selected += line;
    }
  }
  return selected;
}

std::string fill(std::string_view text, const std::map<std::string_view, std::string>& values) {
  std::string filled;
  for (std::size_t open = text.find('@'); open != std::string_view::npos; open = text.find('@')) {
    const std::size_t close = text.find('@', open + 1);
    filled += text.substr(0, open);
    filled += values.at(text.substr(open + 1, close - open - 1));
    text.remove_prefix(close + 1);
  }
  return filled += text;
}

}  // namespace nerode::templates
