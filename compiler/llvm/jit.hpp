// Runs a scanner in this process, through ORC.
#pragma once

#include <memory>

#include "compiler/llvm/target.hpp"
#include "compiler/plan/scanner_plan.hpp"
#include "nerode/program.h"

namespace nerode {

// The code is an object file like those that `nerode compile` writes, linked in memory.
class JitScanner {
 public:
  static Result<JitScanner, BackEndError> compile(const ScannerPlan& plan, Cpu cpu);

  // Valid for as long as this object or a copy is.
  const nerode_scanner_program& program() const { return *program_; }

 private:
  explicit JitScanner(std::shared_ptr<const nerode_scanner_program> program) : program_(std::move(program)) {}

  std::shared_ptr<const nerode_scanner_program> program_;
};

}  // namespace nerode
