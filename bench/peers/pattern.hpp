// Rewrites patterns over characters as patterns over UTF-8 bytes, in the notation of a peer.
//
// This shares no code with nerode's front end, so that equal tokens are evidence about both. It reads the
// part of the syntax that the token sets use, and throws std::runtime_error at the rest.
//
// The NUL rule: no rewritten pattern takes a NUL byte. That lets a peer use NUL as its sentinel and run
// without bounds checks. No benchmark text holds one.
#pragma once

#include <map>
#include <string>

namespace nerode::bench {

enum class Peer { Flex, Re2c, Ragel };

// The rewritten patterns of `let` lines, by name.
using Fragments = std::map<std::string, std::string>;

// Takes the text between the slashes.
std::string rewrite_regex(const std::string& regex, bool ignore_case, const Fragments& fragments, Peer peer);

// Takes the text between the quotes.
std::string rewrite_literal(const std::string& literal, Peer peer);

// One character, or one byte that starts none.
std::string any_character_or_byte(Peer peer);

}  // namespace nerode::bench
