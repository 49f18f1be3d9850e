// Users' text in JSON output.
#pragma once

#include <string>
#include <string_view>

namespace nerode::cli {

// With the quotes. What is not valid UTF-8 becomes U+FFFD.
void append_json_string(std::string& out, std::string_view text);

}  // namespace nerode::cli
