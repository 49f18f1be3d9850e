// Reads the parts of a flex pattern that stand for one byte: characters, escapes and bracketed classes.
#pragma once

#include <optional>

#include "grammar/lex/lex_source.hpp"
#include "grammar/regex/char_set.hpp"

namespace nerode {

// Takes a byte or an escape. Not at the end of a line.
char32_t take_pattern_byte(Cursor& in);

// The byte, and under `caseless` its other case.
CharSet byte_set(char32_t byte, bool caseless);

// Takes a class from its `[`, with any `{-}` and `{+}` that follow. Faults are reported; it gives nothing
// only where the rest of the pattern cannot be read.
std::optional<CharSet> take_byte_class(Cursor& in, bool caseless, bool free_spacing, LexSource& source);

// Takes the white space and comments that (?x: ) ignores.
void skip_free_spacing(Cursor& in);

}  // namespace nerode
