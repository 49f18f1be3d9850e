// The files in templates/, built into the program.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace nerode::templates {

// By its path in that folder.
std::string_view text(std::string_view path);

// Keeps or drops the lines between `@if NAME` or `@if !NAME`, `@else` and `@end`, which may nest.
std::string select(std::string_view text, const std::map<std::string_view, bool>& conditions);

// Replaces each @name@. The values are not searched for more.
std::string fill(std::string_view text, const std::map<std::string_view, std::string>& values);

}  // namespace nerode::templates
