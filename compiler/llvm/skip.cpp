#include "compiler/llvm/skip.hpp"

#include <algorithm>
#include <set>

#include "compiler/automata/utf8.hpp"
#include "compiler/llvm/vectors.hpp"
#include "compiler/plan/token_automaton.hpp"

namespace nerode::ir {
namespace {

constexpr unsigned narrow = 16;

// Free text tends to be long, and other runs short.
unsigned width_for(const ByteSet& loop, Cpu cpu) {
  return holds_free_text(loop) ? std::min(vector_bytes(cpu), 32U) : narrow;
}

// Whether every character beyond ASCII leads from `state` back to it.
bool loops_on_unicode(const Dfa& dfa, StateId state, const IdleEdge& idle) {
  static const Utf8Automaton characters = encode_utf8(CharSet{0x80, max_code_point});
  using Pair = std::pair<std::size_t, StateId>;
  std::vector<Pair> stack{{characters.nodes.size() - 1, state}};
  std::set<Pair> seen;
  while (!stack.empty()) {
    const auto [node, at] = stack.back();
    stack.pop_back();
    if (at == dead_state || (node == 0 && at != state)) return false;
    // A match inside a character would have to be noted.
    if (node != 0 && at != state && dfa.labels[at] != ByContext<Label>{}) return false;
    for (const Utf8Automaton::Edge& edge : characters.nodes[node]) {
      for (unsigned byte = edge.bytes.first; byte <= edge.bytes.last; ++byte) {
        if (!idle(at, byte)) return false;
        if (const Pair next{edge.to, dfa.next(at, byte)}; seen.insert(next).second) stack.push_back(next);
      }
    }
  }
  return true;
}

void skip_bytes(Function& f, const ByteSet& loop, unsigned width, const TextCursor& cursor) {
  const Variable& position = cursor.position;
  const auto ends_at = [&](Value offset, unsigned bytes) {
    return (~is_in(f, cursor.text.at(offset).load(i8 * bytes), loop)).bits();
  };
  const Block near_end = f.block("near_end");
  const Block done = f.block("");
  const Variable ends = f.variable(i64);
  f.repeat([&] {
    f.jump_if(*position + width > cursor.size, near_end, Odds::Unlikely);
    ends.set(ends_at(*position, width));
    position.set(*position + width);
    return *ends == 0;
  });
  position.set(*position - width + (*ends).trailing_zeros());
  f.jump(done);

  // The last vector is moved back so that it ends with the text.
  f.begin(near_end);
  f.jump_if(cursor.size < narrow, done);
  const Value first = (*position).min(cursor.size - narrow);
  position.set(*position + ((ends_at(first, narrow) | 1U << narrow) >> (*position - first)).trailing_zeros());
  f.jump(done);
  f.begin(done);
}

// Passes whole, valid characters (The Unicode Standard, table 3-7), and of ASCII those in `loop`.
void skip_characters(Function& f, const ByteSet& loop, unsigned width, const TextCursor& cursor) {
  const Variable& position = cursor.position;
  const Block done = f.block("");
  f.jump_if(*position == cursor.size, done);
  f.jump_if(cursor.text[*position] < 0x80, done, Odds::Likely);
  f.repeat([&] {
    f.jump_if(*position + width >= cursor.size, done);
    const Value bytes = cursor.text.at(*position).load(i8 * width);
    const Value next = cursor.text.at(*position + 1).load(i8 * width);
    const Value inner =
        (bytes >= 0xC0).bits() << 1 | (bytes >= 0xE0).bits() << 2 | (bytes >= 0xF0).bits() << 3;
    const Value invalid = (bytes >= 0xF5) | ((bytes & 0xFE) == 0xC0) |
                          (bytes == (next < 0xA0).select(f.constant(bytes.type(), 0xE0), 0xED)) |
                          (bytes == (next < 0x90).select(f.constant(bytes.type(), 0xF0), 0xF4));
    const Value leaves = ~is_in(f, bytes, loop) & ~bytes.is_negative();
    const std::uint64_t all = (std::uint64_t{1} << width) - 1;
    const Value ends = ((inner ^ ((bytes & 0xC0) == 0x80).bits()) | (invalid | leaves).bits()) & all;
    // Up to the start of the character in which the first end lies, or which the vector cuts.
    const Value limit = ends | std::uint64_t{1} << width;
    position.set(*position + (~inner & (limit ^ (limit - 1))).highest_bit());
    return ends == 0;
  });
  f.jump(done);
  f.begin(done);
}

}  // namespace

void skip_loop(Function& f, const Dfa& dfa, StateId state, const TextCursor& cursor) {
  // Where the next byte decides whether the state accepts, each position has to be looked at.
  if (!ignores_context(dfa.labels[state])) return;
  skip_loop(
      f, dfa, state, bytes_between(dfa, state, state), [](StateId, std::uint8_t) { return true; }, cursor);
}

void skip_loop(Function& f, const Dfa& dfa, StateId state, const ByteSet& loop, const IdleEdge& idle,
               const TextCursor& cursor) {
  if (loop.none() || !can_test(loop, f.cpu())) return;
  const unsigned width = width_for(loop, f.cpu());
  skip_bytes(f, loop, width, cursor);
  if ((loop >> 128).none() && loops_on_unicode(dfa, state, idle)) skip_characters(f, loop, width, cursor);
}

void skip_back(Function& f, const ByteSet& loop, Value least, const TextCursor& cursor) {
  if (loop.none() || !can_test(loop, f.cpu())) return;
  const unsigned width = width_for(loop, f.cpu());
  const Variable& position = cursor.position;
  const Block done = f.block("");
  const Variable ends = f.variable(i64);
  const Block found = f.block("");
  f.repeat([&] {
    f.jump_if(*position < width, done, Odds::Unlikely);
    position.set(*position - width);
    ends.set((~is_in(f, cursor.text.at(*position).load(i8 * width), loop)).bits());
    f.jump_if(*ends != 0, found);
    return *position > least;
  });
  f.jump(done);
  f.begin(found);
  position.set(*position + (*ends).highest_bit() + 1);
  f.jump(done);
  f.begin(done);
  position.set((*position).max(least));
}

}  // namespace nerode::ir
