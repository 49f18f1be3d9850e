// Tells what a description file holds.
#pragma once

#include <cstdint>
#include <string>

#include "grammar/source/source_file.hpp"

namespace nerode::cli {

bool is_lex_file(const std::string& path);

enum class FileKind : std::uint8_t { Nrd, BookGrammar, Machine, Lex, Pattern };

// One of the first three: by its extension, or else by a statement that only one of them has.
FileKind kind_of(const SourceFile& file);

}  // namespace nerode::cli
