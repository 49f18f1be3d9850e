// Feeds the compiled LR kernels, and keeps room ahead of them.
#include "runtime/src/lr_parser.hpp"

namespace nerode::runtime {
namespace {

class LrDriver {
 public:
  LrDriver(const LrTables& tables, List<nerode_stored_node>* nodes)
      : kernel_(nodes != nullptr ? tables.parse : tables.recognize), nodes_(nodes) {}

  nerode_verdict run(const ParserInput& input) {
    if (!stack_.push({0, 0}) || !for_each_batch(input, run_, [&] { return take_batch(); }))
      return NERODE_PARSE_NO_MEMORY;
    if (verdict_ == NERODE_ACCEPTED && nodes_ != nullptr && !nodes_->push(pending_[0]))
      return NERODE_PARSE_NO_MEMORY;
    return verdict_;
  }

 private:
  bool stop(nerode_verdict verdict) {
    verdict_ = verdict;
    return false;
  }

  bool take_batch() {
    constexpr std::uint64_t least_fuel = 32;
    while (run_.next != run_.count) {
      run_.fuel = least_fuel + 2 * run_.count;
      const std::size_t room = run_.fuel + run_.count;
      if (!stack_.make_room(room)) return stop(NERODE_PARSE_NO_MEMORY);
      run_.top = &stack_.back();
      if (nodes_ != nullptr) {
        if (nodes_->size() + pending_.size() + room > UINT32_MAX) return stop(NERODE_PARSE_TOO_LARGE);
        if (!pending_.make_room(room) || !nodes_->make_room(pending_.size() + room))
          return stop(NERODE_PARSE_NO_MEMORY);
        run_.pending = pending_.begin();
        run_.nodes = nodes_->begin();
      }
      const auto why = static_cast<LrStop>(kernel_(&run_));
      stack_.set_size(static_cast<std::size_t>(run_.top - stack_.begin()) + 1);
      if (nodes_ != nullptr) {
        pending_.set_size(run_.top->height);
        nodes_->set_size(run_.node_count);
      }
      if (why != LrStop::Paused) return stop(why == LrStop::Accepted ? NERODE_ACCEPTED : NERODE_REJECTED);
    }
    return true;
  }

  LrKernel* kernel_;
  List<nerode_stored_node>* nodes_;
  List<nerode_stored_node> pending_;
  List<LrEntry> stack_;
  LrRun run_{};
  nerode_verdict verdict_ = NERODE_REJECTED;
};

}  // namespace

nerode_verdict run_lr(const ParserInput& input, List<nerode_stored_node>* nodes) {
  return LrDriver{*input.tables().lr, nodes}.run(input);
}

}  // namespace nerode::runtime
