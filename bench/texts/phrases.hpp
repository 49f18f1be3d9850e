// Makes seeded random texts from a .phrases file, the same on every machine.
//
// An unindented line names a phrase. Each indented line below it is one way to write it: a weight, a blank
// and the text. In that text, \n, \r and \s are a line feed, a carriage return and a blank, and
//   {name}          is the phrase of that name,
//   {1-12} {01-12}  is a number in the range, at least as wide as the first bound,
//   {word} {Word}   is an invented word, a few of them common and most rare,
//   {hex}           is four hexadecimal digits.
// Lines that start with # are comments. The weights must let recursive phrases come to an end.
#pragma once

#include <string>

namespace nerode::bench {

// Writes the phrase afresh until there are at least `size` bytes. Throws std::runtime_error at a faulty file.
std::string generate_text(const std::string& phrases_path, std::size_t size,
                          const std::string& phrase = "text");

}  // namespace nerode::bench
