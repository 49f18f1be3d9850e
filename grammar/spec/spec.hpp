// Reads a .nrd file.
#pragma once

#include <optional>

#include "grammar/source/diagnostic.hpp"
#include "grammar/spec/token_rules.hpp"

namespace nerode {

struct Spec {
  TokenRules tokens;
};

// Appends every fault that it finds to `diagnostics`, in file order, and gives a value unless one is an
// error.
std::optional<Spec> read_spec(const SourceFile& file, Diagnostics& diagnostics);

}  // namespace nerode
