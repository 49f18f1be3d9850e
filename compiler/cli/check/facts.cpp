#include "compiler/cli/check/facts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>

#include "compiler/cli/output.hpp"
#include "grammar/source/glyphs.hpp"
#include "grammar/source/text_check.hpp"

namespace nerode::cli {

void Facts::say(const std::string& label, const std::string& text) {
  lines_.push_back(label + ": " + text);
}

void Facts::add(const std::string& key, const Json& value) {
  set(key, value);
  say(key, value.is_boolean()  ? (value ? "yes" : "no")
           : value.is_string() ? value.get<std::string>()
                               : value.dump());
}

void Facts::list(const std::string& label, const std::vector<std::string>& items) {
  constexpr std::size_t most_items = 20;
  if (items.empty()) return;
  say(label, std::to_string(items.size()));
  for (std::size_t i = 0; i < std::min(items.size(), most_items); ++i) lines_.push_back("  " + items[i]);
  if (items.size() > most_items)
    lines_.push_back(fmt::format("  and {} more, which --json lists", items.size() - most_items));
}

void Facts::nest(const std::string& key, const std::string& heading, const Facts& part, bool in_array) {
  (in_array ? json_[key].emplace_back() : json_[key]) = part.json_;
  lines_.push_back(heading + ":");
  for (const std::string& line : part.lines_) lines_.push_back("  " + line);
  has_faults_ = has_faults_ || part.has_faults_;
}

void Facts::set_word(Json& object, const std::string& key, const std::optional<std::string>& word) {
  object[key] = word ? Json(*word) : Json{};
  if (word && find_invalid_utf8(*word) != std::string_view::npos)
    object[key + "_hex"] =
        fmt::format("{:02x}", fmt::join(std::vector<std::uint8_t>(word->begin(), word->end()), ""));
}

void Facts::print(bool as_json) const {
  std::string text;
  for (const std::string& line : lines_) text += printable(line) + '\n';
  write_standard_output(as_json ? json_.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n' : text);
}

}  // namespace nerode::cli
