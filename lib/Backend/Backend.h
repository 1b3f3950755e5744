// From LLVM IR to optimised IR, assembly and object files.

#pragma once

#include "Backend/Target.h"

#include <memory>
#include <string>

namespace llvm {
class Module;
class TargetMachine;
} // namespace llvm

namespace pins {

enum class OptLevel : uint8_t { O0, O1, O2, O3, Os };

enum class CodeFormat : uint8_t { IR, Bitcode, Assembly, Object };

struct BackendOptions {
  const Target *target = &hostTarget();
  Processor processor;
  OptLevel level = OptLevel::O0;
  /// The code goes straight into an executable. Otherwise it may meet any later runtime, and makes
  /// no assumption about its insides.
  bool isExecutable = false;
  /// That executable is static, with the freestanding runtime. Other code is position-independent.
  bool isFreestanding = false;
  /// Whether code in C may hand the program data of its own.
  bool hasForeignCode = true;
  /// Whether to run LLVM's verifier on the IR, before and after optimisation.
  bool verify = false;
};

class Backend {
public:
  explicit Backend(BackendOptions options);
  ~Backend();

  llvm::Error optimize(llvm::Module &module);
  /// Returns the bytes of the file.
  llvm::Expected<std::string> emit(llvm::Module &module, CodeFormat format);

private:
  llvm::Error verify(const llvm::Module &module) const;
  void setFunctionAttributes(llvm::Module &module) const;

  BackendOptions options_;
  std::unique_ptr<llvm::TargetMachine> machine_;
};

} // namespace pins
