// Figures as aligned text, and in Graphviz's language. Users' text stays text.
#pragma once

#include <string>
#include <string_view>

#include "compiler/draw/figure.hpp"

namespace nerode::draw {

std::string to_text(const Table& table);
std::string tree_to_text(const Diagram& tree);

std::string to_dot(const Table& table);
std::string to_dot(const Diagram& diagram);

std::string escape_xml(std::string_view text);

}  // namespace nerode::draw
