// Passes a state's loop a vector at a time.
#pragma once

#include "compiler/automata/dfa.hpp"
#include "compiler/llvm/function.hpp"

namespace nerode::ir {

struct TextCursor {
  Array text;
  Value size;
  Variable position;
};

// Moves the position over text that leads from `state` back to it. It may stop early, so the caller goes on
// byte by byte. It reads nothing outside the text.
void skip_loop(Function& f, const Dfa& dfa, StateId state, const TextCursor& cursor);

}  // namespace nerode::ir
