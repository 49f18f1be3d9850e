#include "compiler/llvm/jit.hpp"

#include <llvm/ExecutionEngine/Orc/LLJIT.h>

#include "compiler/llvm/scanner_module.hpp"

namespace nerode {
namespace {

BackEndError failure(llvm::Error error) {
  return {"cannot load the compiled scanner: " + llvm::toString(std::move(error))};
}

}  // namespace

Result<JitScanner, BackEndError> JitScanner::compile(const ScannerPlan& plan, Cpu cpu) {
  const std::string symbol = "nerode_jit_scanner";
  const Result<Target, BackEndError> target = Target::find("");
  if (!target) return target.error();
  ir::Module module{symbol};
  emit_scanner(module, plan, symbol, {&cpu, 1});
  const Result<std::string, BackEndError> object = target->compile(std::move(module), CodeFormat::Object);
  if (!object) return object.error();

  llvm::Expected<std::unique_ptr<llvm::orc::LLJIT>> created =
      llvm::orc::LLJITBuilder{}.setPlatformSetUp(llvm::orc::setUpInactivePlatform).create();
  if (!created) return failure(created.takeError());
  const std::shared_ptr<llvm::orc::LLJIT> jit = std::move(*created);
  if (llvm::Error error = jit->addObjectFile(llvm::MemoryBuffer::getMemBufferCopy(*object))) {
    return failure(std::move(error));
  }
  llvm::Expected<llvm::orc::ExecutorAddr> address = jit->lookup(symbol);
  if (!address) return failure(address.takeError());
  return JitScanner{{jit, address->toPtr<const nerode_scanner_program*>()}};
}

}  // namespace nerode
