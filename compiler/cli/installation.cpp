#include "compiler/cli/installation.hpp"

#include "compiler/cli/failure.hpp"

namespace nerode::cli {

Installation find_installation() {
  namespace fs = std::filesystem;
  const fs::path bin = fs::read_symlink("/proc/self/exe").parent_path();
  const auto beside = [&](const char* include, const char* lib) {
    return Installation{(bin / include).lexically_normal(),
                        (bin / lib / "libnerode_runtime.a").lexically_normal()};
  };
  const Installation installed = beside(NERODE_BIN_TO_INCLUDE, NERODE_BIN_TO_LIB);
  for (const Installation& candidate : {installed, beside("../include", "../lib")}) {
    if (fs::exists(candidate.runtime_library) && fs::exists(candidate.include_folder / "nerode"))
      return candidate;
  }
  throw Failure{"cannot find the runtime at '" + installed.runtime_library.string() +
                "': keep the program in the tree in which it was built or installed"};
}

}  // namespace nerode::cli
