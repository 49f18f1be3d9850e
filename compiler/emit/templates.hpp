// The files in templates/, built into the program.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace nerode::templates {

extern const std::string_view scanner_hpp;
extern const std::string_view scanner_h;
// Words that cannot be names in C++: keywords, and macros that every program has.
extern const std::string_view reserved_words;
// Names that the standard headers declare globally, which a namespace therefore cannot have.
extern const std::string_view global_names;

// Replaces each @name@. The values are not searched for more.
std::string fill(std::string_view text, const std::map<std::string_view, std::string>& values);

}  // namespace nerode::templates
