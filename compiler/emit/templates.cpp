#include "compiler/emit/templates.hpp"

namespace nerode::templates {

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
