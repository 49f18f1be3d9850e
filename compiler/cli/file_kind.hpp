// Tells what a description file holds.
#pragma once

#include <cstdint>
#include <string>

#include "grammar/source/source_file.hpp"

namespace nerode::cli {

bool is_lex_file(const std::string& path);

enum class FileKind : std::uint8_t { Nrd, BookGrammar };

// By its extension, or else by whether a line starts as only those of a .nrd file do.
FileKind kind_of(const SourceFile& file);

}  // namespace nerode::cli
