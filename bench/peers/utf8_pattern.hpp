// Spells sets of characters and of bytes in the notation of a peer. Every result is one operand.
#pragma once

#include <unicode/uniset.h>

#include <string>

#include "bench/peers/pattern.hpp"

namespace nerode::bench {

// `bytes` holds values below 256.
std::string byte_pattern(const icu::UnicodeSet& bytes, Peer peer);

// Matches the UTF-8 form of any member of `characters` but NUL and the surrogates.
std::string utf8_pattern(icu::UnicodeSet characters, Peer peer);

}  // namespace nerode::bench
