// From LLVM IR to optimised IR, assembly and object files.

#pragma once

#include "pins/Basic/SourceManager.h"

#include "llvm/Support/Error.h"

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace llvm {
class Module;
class PassBuilder;
} // namespace llvm

namespace pins {

enum class OptLevel : uint8_t { O0, O1, O2, O3, Os };

enum class CodeFormat : uint8_t { IR, Bitcode, Assembly, Object };

/// Which runtime the code will be linked with.
enum class RuntimeKind : uint8_t {
  /// The hosted one of this release or of any later one.
  Any,
  /// The hosted one of this very release, so that its commonest routines can be inlined.
  Hosted,
  /// The one inside pinsc, which is not installed, so other programs have no use for it. Only this
  /// code is not position-independent.
  Freestanding,
};

struct BackendOptions {
  /// As in `LoweringOptions`.
  std::string target = "";
  /// As in -march. If empty, the code runs on every processor of the target.
  std::string processor = "";
  OptLevel level = OptLevel::O0;
  RuntimeKind runtime = RuntimeKind::Any;
  /// Whether code in C may hand the program strings of its own. Without, strings are quicker.
  bool hasForeignCode = true;
  /// Whether to run LLVM's verifier on the IR, before and after optimisation.
  bool verify = false;
  /// Is called before the pipeline is built, at every level. It adds passes through the builder's
  /// extension points, such as `registerPipelineStartEPCallback`.
  std::function<void(llvm::PassBuilder &)> addPasses = nullptr;
};

/// A line of IR or assembly, and the source text that it comes from, if that is known.
struct ListedLine {
  std::string text;
  Span span = {};
};

/// Each thread needs a back end of its own, as it needs its own `LLVMContext`.
class Backend {
public:
  /// Fails if the target or the processor is unknown.
  static llvm::Expected<Backend> create(BackendOptions options = {});

  Backend(Backend &&) noexcept;
  Backend &operator=(Backend &&) noexcept;
  ~Backend();

  /// Must come before `emit` even at O0, since it also marks each function with the processor.
  /// Both fail for a module that was lowered for the other target.
  llvm::Error optimize(llvm::Module &module);
  /// Returns the bytes of the file. Making assembly or an object also changes the module.
  llvm::Expected<std::string> emit(llvm::Module &module, CodeFormat format);
  /// Like `emit`, but for people to read. `format` is IR or Assembly, and the module was lowered
  /// from `sources` with `LoweringOptions::marksSources`. At O0, IR gets source lines as comments.
  /// Assembly loses the directives that only an assembler needs, and cannot go with debug
  /// information.
  llvm::Expected<std::vector<ListedLine>> list(llvm::Module &module, CodeFormat format,
                                               const SourceManager &sources);

private:
  struct State;
  explicit Backend(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

/// The path of the hosted runtime's archive, which a C compiler links an object with. `prefix` is
/// the folder that pinsc is installed or built in; CMake gives it to users as the macro
/// PINS_PREFIX.
llvm::Expected<std::string> findRuntimeArchive(llvm::StringRef prefix, llvm::StringRef target = "");

} // namespace pins
