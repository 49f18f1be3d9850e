// Brings a description file into memory.
#pragma once

#include <cstddef>
#include <cstdio>
#include <string>

#include "grammar/source/diagnostic.hpp"
#include "grammar/source/result.hpp"
#include "grammar/source/source_file.hpp"

namespace nerode {

inline constexpr std::size_t max_source_bytes = std::size_t{16} << 20U;

// Reads a file, pipe or device through a Transcoder. Whether the text is valid is left to its reader, which
// can point at the fault. A failure has no span: render it with `SourceFile{path}`.
Result<SourceFile, Diagnostic> load_source(const std::string& path);
Result<SourceFile, Diagnostic> load_source(std::FILE* stream, const std::string& name);

}  // namespace nerode
