// Reasons and remedies for back-references, look-around and other forms from backtracking engines.
#include "grammar/regex/refusals.hpp"

#include <array>

#include "grammar/source/ascii.hpp"

namespace nerode {
namespace {

constexpr Refusal back_reference{
    "is a back-reference, which a finite automaton cannot match: it would have to remember the group's text",
    R"(write out each case, as in `"[^"]*"|'[^']*'`, or compare the parts in your program)"};
constexpr Refusal look_ahead{
    "starts a look-ahead, which is not supported: a match is decided in one pass over its own text",
    R"(use `\b` or `$` for a boundary; in a .nrd file, `x & y` and `x - y` put a condition on the matched text)"};
constexpr Refusal look_behind{
    "starts a look-behind, which is not supported: a match is decided in one pass over its own text",
    R"(use `\b` or `^` for a boundary; in a scanner, let the token before enter a mode)"};
constexpr Refusal atomic_group{
    "starts an atomic group, which only has a meaning in an engine that backtracks",
    "write `(?:...)`: matching takes linear time without it"};
constexpr Refusal recursion{"starts a recursive call, which a finite automaton cannot match: it has no stack",
                            "reuse a regex as a fragment, and match nested text with modes (push and pop)"};
constexpr Refusal conditional{"starts a conditional group, which would have to remember an earlier group",
                              "write each case as an alternative of its own"};

constexpr std::array refused_groups{
    RefusedGroup{"(?=", look_ahead},
    RefusedGroup{"(?!", look_ahead},
    RefusedGroup{"(?<=", look_behind},
    RefusedGroup{"(?<!", look_behind},
    RefusedGroup{"(?>", atomic_group},
    RefusedGroup{"(?|", {"starts a branch-reset group, which is not supported", "write `(?:...)`"}},
    RefusedGroup{"(?'", {"is not a supported way to name a group", "write `(?<name>...)`"}},
    RefusedGroup{"(?P=", back_reference, false},
    RefusedGroup{"(?P>", recursion, false},
    RefusedGroup{"(?&", recursion, false},
    RefusedGroup{"(?R", recursion, false},
    RefusedGroup{"(?+", recursion, false},
    RefusedGroup{
        "(?#", {"starts a comment group, which is not supported", "use the flag x and `# ...`"}, false},
};

}  // namespace

Refusal refusal_of_escape(char letter) {
  if (is_digit(letter) || letter == 'g' || letter == 'k') return back_reference;
  constexpr std::string_view unknown = "is not a known escape";
  switch (letter) {
    case 'b': return {"cannot stand in a class", R"(write `\x08` for a backspace)"};
    case 'A':
    case 'B':
    case 'C':
    case 'Q':
    case 'z': return {"cannot stand in a class", "move it outside the brackets"};
    case 'E': return {R"(has no `\Q` before it)", "remove it"};
    case 'Z':
      return {unknown, R"(write `\z` for the end of the text, or `\n?\z` to take a last newline too)"};
    case 'c': return {unknown, R"(write a control character by its code, as in `\x01`)"};
    case 'e': return {unknown, R"(write `\x1B` for the escape character)"};
    case 'h': return {unknown, R"(write `[\t\p{Zs}]` for horizontal space)"};
    case 'N': return {unknown, R"(write `[^\n]`, or a character by its code, as in `\x{20AC}`)"};
    case 'R': return {unknown, R"(write `(?:\r\n|[\n\r])` for a line break)"};
    case 'u':
    case 'U': return {unknown, R"(write a code point as in `\x{20AC}`)"};
    case 'X': return {unknown, R"(write `\PM\pM*` for a character with its combining marks)"};
    default: return {unknown, R"(drop the backslash, or write `\\` to match one)"};
  }
}

std::optional<RefusedGroup> find_refused_group(std::string_view text) {
  for (const RefusedGroup& group : refused_groups) {
    if (text.starts_with(group.opener)) return group;
  }
  if (text.starts_with("(?(")) return RefusedGroup{"(?", conditional};
  if (text.starts_with("(?") && text.size() > 2 && is_digit(text[2])) {
    return RefusedGroup{text.substr(0, 3), recursion, false};
  }
  return std::nullopt;
}

}  // namespace nerode
