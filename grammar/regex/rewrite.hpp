// Changes all the regexes of a pool at once. Every node keeps its id.
#pragma once

#include "grammar/regex/regex.hpp"

namespace nerode {

// Afterwards no regex matches a newline, and the text's edges are those of a line. A search of many lines
// then finds what a search of each line would.
RegexPool confine_to_lines(const RegexPool& pool);

RegexPool drop_groups(const RegexPool& pool);

}  // namespace nerode
