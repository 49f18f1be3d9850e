// Finds the name that a misspelled one was meant to be.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace nerode {

// "did you mean `x`?" for the first of the nearest candidates, or `otherwise` if none is near.
std::string suggest_spelling(std::string_view name, const std::vector<std::string_view>& candidates,
                             std::string_view otherwise);

}  // namespace nerode
