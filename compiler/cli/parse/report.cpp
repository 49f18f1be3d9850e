#include "compiler/cli/parse/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "compiler/cli/json.hpp"
#include "grammar/source/diagnostic.hpp"

namespace nerode::cli {
namespace {

constexpr std::size_t line_width = 100;

// In quotes where it could be taken for a part of the tree.
void append_token(std::string& out, std::string_view text) {
  const auto is_plain = [](char c) {
    return static_cast<unsigned char>(c) > ' ' && c != '\x7F' && c != '(' && c != ')' && c != '"';
  };
  std::ranges::all_of(text, is_plain) ? void(out += text) : append_json_string(out, text);
}

// The most bytes that the node may take on one line, or more than `room`. The depth is below `room`.
std::size_t width_of(const Node& node, std::size_t room) {
  std::size_t width = (node.is_token() ? node.text() : node.name()).size() + 3;
  for (std::size_t i = 0; i < node.size() && width <= room; ++i) width += width_of(node[i], room - width);
  return width;
}

std::string mebibytes(std::uint64_t bytes) {
  constexpr std::uint64_t mebibyte = 1 << 20;
  return bytes < mebibyte ? fmt::format("{} bytes", bytes)
                          : fmt::format("{} MiB", (bytes - 1) / mebibyte + 1);
}

}  // namespace

void ParseReport::flush() {
  write_standard_output(unwritten_);
  unwritten_.clear();
}

void ParseReport::flush_if_long() {
  constexpr std::size_t most_unwritten = std::size_t{64} * 1024;
  if (unwritten_.size() > most_unwritten) flush();
}

void ParseReport::add_verdict(bool accepted) {
  unwritten_ += accepted ? "yes\n" : "no\n";
}

void ParseReport::add_count(const std::string& count) {
  unwritten_ += json_ ? fmt::format(R"({{"accepted":{},"count":"{}"}})", count != "0", count) : count;
  unwritten_ += '\n';
}

void ParseReport::add_tree(const Node& root) {
  json_ ? add_json_tree(root) : add_text_tree(root);
  unwritten_ += '\n';
}

void ParseReport::add_json_tree(const Node& root) {
  unwritten_ += R"({"accepted":true,"tree":)";
  bool follows = false;
  root.walk(
      [&](const Node& node) {
        unwritten_.append(std::exchange(follows, false) ? "," : "")
            .append(node.is_token() ? R"({"text":)" : R"({"rule":)");
        append_json_string(unwritten_, node.is_token() ? node.text() : node.name());
        fmt::format_to(std::back_inserter(unwritten_), R"(,"start":{},"end":{})", node.offset(),
                       node.offset() + node.text().size());
        if (!node.is_token()) unwritten_ += R"(,"children":[)";
        if (node.is_token() && !node.name().starts_with('"'))
          unwritten_ += fmt::format(R"(,"kind":"{}")", node.name());
      },
      [&](const Node& node) {
        unwritten_ += node.is_token() ? "}" : "]}";
        follows = true;
        flush_if_long();
      });
  unwritten_ += '}';
}

// A node that does not fit a line has each child on a line of its own. The indentation has a bound, so that
// the output stays linear in the tree.
void ParseReport::add_text_tree(const Node& root) {
  constexpr std::size_t most_indented = 24;
  std::size_t depth = 0;
  std::size_t broken = 0;  // how many of the open nodes, from the root, do not fit
  bool follows = false;
  root.walk(
      [&](const Node& node) {
        const std::size_t indentation = 2 * std::min(depth, most_indented);
        if (depth == broken && depth > 0) unwritten_.append("\n").append(indentation, ' ');
        if (depth > broken && follows) unwritten_ += ' ';
        if (depth++ == broken && width_of(node, line_width - indentation) > line_width - indentation)
          ++broken;
        node.is_token() ? append_token(unwritten_, node.text()) : void(unwritten_.append(node.name()) += '(');
        follows = false;
      },
      [&](const Node& node) {
        broken = std::min(broken, --depth);
        if (!node.is_token()) unwritten_ += ')';
        follows = true;
        flush_if_long();
      });
}

// A literal's text, or a token's name.
std::string ParseReport::plain_name(std::uint32_t kind) const {
  if (kind == cfg::end_of_input) return "end of input";
  if (kind + 1 == grammar_.terminals.size()) return "error";
  const cfg::Terminal& terminal = grammar_.terminals[kind];
  return terminal.name.starts_with('"') ? terminal.text.value_or(terminal.name) : terminal.name;
}

void ParseReport::add_json_error(const BasicParse<>::Error& error) {
  unwritten_ +=
      fmt::format(R"("offset":{},"line":{},"column":{},"found":)", error.offset, error.line, error.column);
  append_json_string(unwritten_, plain_name(error.found));
  unwritten_ += R"(,"expected":[)";
  for (const std::uint32_t& kind : error.expected) {
    if (&kind != error.expected.data()) unwritten_ += ',';
    append_json_string(unwritten_, plain_name(kind));
  }
  unwritten_ += ']';
}

void ParseReport::add_rejection(const BasicParse<>& result) {
  if (!json_) return;
  unwritten_ += R"({"accepted":false,)";
  add_json_error(result.errors().front());
  unwritten_ += R"(,"further":[)";
  for (std::size_t i = 1; i < result.errors().size(); ++i) {
    unwritten_ += i == 1 ? "{" : ",{";
    add_json_error(result.errors()[i]);
    unwritten_ += '}';
  }
  unwritten_ += "]}\n";
}

void report_errors(const BasicParse<>& result, const SourceFile& input) {
  for (const BasicParse<>::Error& error : result.errors())
    std::cerr << render(
        {.span = Span{error.offset, error.offset + error.text.size()}, .cause = error.message}, input);
}

std::string describe(const ParseFailure& failure, const ParseOptions& limits) {
  if (failure.verdict() != NERODE_PARSE_TOO_LARGE) return failure.what();
  const std::string limit = mebibytes(limits.memory_limit);
  if (failure.needed() == 0)
    return fmt::format(
        "the trees of this input are too large or too many for the limit of {}; --max-memory raises it",
        limit);
  return fmt::format("CYK's chart for this input needs {}, and the limit is {}; --max-memory raises it",
                     mebibytes(failure.needed()), limit);
}

}  // namespace nerode::cli
