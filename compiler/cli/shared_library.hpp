// Links an object file and the runtime into a shared library.
#pragma once

#include <string>
#include <string_view>

namespace nerode::cli {

// Runs $CC, or cc, and gives the library's bytes.
std::string link_shared_library(std::string_view object);

}  // namespace nerode::cli
