// Lays a text out as padded inputs.
#include "bench/texts/text.hpp"

#include <algorithm>
#include <stdexcept>
#include <string_view>

namespace nerode::bench {
namespace {

std::vector<std::string_view> short_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    if (line.size() >= 30 && line.size() <= 70) lines.push_back(line);
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return lines;
}

}  // namespace

const std::vector<Input>& Text::inputs() {
  if (!inputs_.empty()) return inputs_;
  const std::string content = make_();
  // See "The NUL rule" in peers/pattern.hpp.
  if (content.find('\0') != std::string::npos) throw std::runtime_error(name_ + " holds a NUL byte");
  const auto pieces = shape_ == Shape::Whole ? std::vector<std::string_view>{content} : short_lines(content);
  if (content.empty() || pieces.empty()) throw std::runtime_error(name_ + " is empty");

  storage_.resize(content.size() + pieces.size() * Input::padding);
  char* position = storage_.data();
  for (const std::string_view piece : pieces) {
    inputs_.push_back({position, piece.size()});
    position = std::ranges::copy(piece, position).out + Input::padding;
  }
  return inputs_;
}

std::size_t Text::size() {
  std::size_t total = 0;
  for (const Input& input : inputs()) total += input.size;
  return total;
}

}  // namespace nerode::bench
