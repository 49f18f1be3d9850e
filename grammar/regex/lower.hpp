// Lowers syntax trees into a RegexPool.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/regex/classes.hpp"
#include "grammar/regex/regex.hpp"
#include "grammar/regex/syntax.hpp"
#include "grammar/source/report.hpp"

namespace nerode {

struct LoweredRegex {
  RegexId id{};
  bool has_bytes = false;  // some part is in byte mode, so its complement is taken over bytes
};

enum class Captures : std::uint8_t { Keep, Drop };

// Lowers the trees of one source text. Equal sets become one node.
class RegexLowering {
 public:
  using ResolveReference = std::function<LoweredRegex(const SyntaxNode&)>;

  RegexLowering(std::string_view text, Captures captures, RegexPool& pool, Report& report)
      : text_(text), captures_(captures), pool_(pool), classes_(report) {}

  // `resolve` is called for each Reference. An empty tree matches nothing.
  LoweredRegex lower(const SyntaxTree& tree, const ResolveReference& resolve = {});

  RegexId nothing();

 private:
  RegexId lower_node(const SyntaxNode& node, std::vector<RegexId> children, bool has_bytes);
  RegexId lower_literal(const SyntaxNode& node);
  RegexId lower_class(const SyntaxNode& node);
  RegexId any_word(bool bytes);
  RegexId one_of(CharSet set, bool bytes);

  std::string_view text_;
  Captures captures_;
  RegexPool& pool_;
  ClassResolver classes_;
  std::map<std::pair<bool, CharSet>, RegexId> set_nodes_;
  std::map<std::pair<std::string_view, RegexFlags>, RegexId> class_nodes_;  // by spelling
};

}  // namespace nerode
