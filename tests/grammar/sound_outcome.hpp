// What a reader owes for any text at all.
#pragma once

#include <gtest/gtest.h>

#include "grammar/source/diagnostic.hpp"
#include "grammar/source/text_check.hpp"

namespace nerode {

// A value or an error, and every message placed within the file and in valid UTF-8.
inline testing::AssertionResult is_sound_outcome(bool has_value, const Diagnostics& diagnostics,
                                                 const SourceFile& file) {
  if (has_value == has_errors(diagnostics))
    return testing::AssertionFailure() << "not just one of a value and an error for " << file.text;
  for (const Diagnostic& fault : diagnostics) {
    if (!fault.span || fault.span->begin > fault.span->end || fault.span->end > file.text.size())
      return testing::AssertionFailure() << fault.cause << " has no place in " << file.text;
    if (find_invalid_utf8(render(fault, file)) != std::string_view::npos)
      return testing::AssertionFailure() << fault.cause << " is not UTF-8 for " << file.text;
  }
  return testing::AssertionSuccess();
}

}  // namespace nerode
