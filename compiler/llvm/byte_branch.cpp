#include "compiler/llvm/byte_branch.hpp"

#include <algorithm>

namespace nerode::ir {

// By comparisons if there are few, and otherwise by a switch on the byte or on its class.
void branch_on_byte(Function& f, Value byte, std::span<const ByteBranch> branches, const ByteClasses& classes,
                    const Array& class_table) {
  constexpr std::size_t most_comparisons = 3;
  constexpr std::size_t many_edges = 10;
  const Block usual = std::ranges::max_element(branches, {}, [](const ByteBranch& branch) {
                        return ranges_of(branch.bytes).size() * 256 + branch.bytes.count();
                      })->target;
  std::vector<std::pair<ByteRange, Block>> ranges;
  for (const auto& [bytes, target] : branches) {
    if (target == usual) continue;
    for (const ByteRange range : ranges_of(bytes)) ranges.emplace_back(range, target);
  }
  if (ranges.size() <= most_comparisons) {
    for (const auto& [range, edge] : ranges) f.jump_if(byte - range.first <= range.last - range.first, edge);
    return f.jump(usual);
  }
  const bool by_byte = branches.size() >= many_edges;
  std::map<std::uint64_t, Block> cases;
  for (const auto& [range, edge] : ranges) {
    for (unsigned value = range.first; value <= range.last; ++value)
      cases[by_byte ? value : classes[value]] = edge;
  }
  f.jump_by(by_byte ? byte : class_table[byte], {cases.begin(), cases.end()}, usual);
}

}  // namespace nerode::ir
