// The located syntax tree of a regex, or of an expression that combines regexes.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/regex/flags.hpp"
#include "grammar/regex/regex.hpp"
#include "grammar/source/source_file.hpp"

namespace nerode {

enum class SyntaxId : std::uint32_t {};

struct ClassItem {
  enum class Kind : std::uint8_t {
    Range,     // a-z, or one character
    Perl,      // \d, named "d"
    Posix,     // [:alpha:]
    Property,  // \p{Greek}
  };
  Kind kind = Kind::Range;
  Span span;
  CharRange range;
  std::string_view name;
  bool negated = false;
};

// Names are views of the source text.
struct SyntaxNode {
  enum class Op : std::uint8_t {
    Literal,       // `units` in turn: code points, or bytes in byte mode
    Dot,           // .
    AnyByte,       // \C
    Class,         // one character of `items`, or of none of them if `negated`
    Assert,        // ^, \b and the like
    Concat,        // with no children, the empty word
    Union,         // with no children, nothing: it stands in for a part that has an error
    Repeat,        // the child `min` to `max` times
    Capture,       // the child as group number `group`, perhaps with a `name`; 0 captures nothing
    Reference,     // the definition called `name`
    Complement,    // ~x
    Intersection,  // x & y
    Difference,    // x - y
  };

  Op op = Op::Union;
  Span span;         // for a Repeat, of its operator alone
  RegexFlags flags;  // those in force at this place
  std::vector<SyntaxId> children;
  std::u32string units;
  std::vector<ClassItem> items;
  bool negated = false;
  Assertion assertion = Assertion::TextStart;
  bool greedy = true;
  std::uint32_t min = 0;
  std::uint32_t max = 0;
  std::uint32_t group = 0;
  std::string_view name;
};

// Children come before their parent and the root is last, so no walk needs to recurse.
struct SyntaxTree {
  std::vector<SyntaxNode> nodes;

  SyntaxNode& operator[](SyntaxId id) { return nodes[static_cast<std::size_t>(id)]; }

  SyntaxId add(SyntaxNode node) {
    nodes.push_back(std::move(node));
    return static_cast<SyntaxId>(nodes.size() - 1);
  }

  // A node over `children`, or the child itself if there is just one. There must be some.
  SyntaxId join(SyntaxNode::Op op, std::vector<SyntaxId> children) {
    if (children.size() == 1) return children.front();
    const Span span{(*this)[children.front()].span.begin, (*this)[children.back()].span.end};
    return add({.op = op, .span = span, .children = std::move(children)});
  }
};

// For each node, whether it lies in an operand of `&`, `-` or `~`.
inline std::vector<bool> find_product_operands(const SyntaxTree& tree) {
  using Op = SyntaxNode::Op;
  std::vector<bool> inside(tree.nodes.size());
  for (std::size_t index = inside.size(); index-- > 0;) {
    const SyntaxNode& node = tree.nodes[index];
    const bool is_product =
        node.op == Op::Complement || node.op == Op::Intersection || node.op == Op::Difference;
    for (const SyntaxId child : node.children)
      inside[static_cast<std::size_t>(child)] = inside[index] || is_product;
  }
  return inside;
}

}  // namespace nerode
