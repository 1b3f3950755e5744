// Declares library functions in a scope around the program, for languages that have them built in.

#pragma once

#include "AST/Routines.h"
#include "pins/AST/Program.h"

namespace pins {

struct PredeclaredFunction {
  struct Parameter {
    TypeKind type = TypeKind::Error;
    bool isPointer = false;
  };

  llvm::StringRef name;
  /// A function with fewer parameters leaves the rest at TypeKind::Error.
  std::array<Parameter, 2> parameters;
  TypeKind result;
  const Routine *routine;
};

/// `library` must outlive the program.
void predeclare(Program &program, llvm::ArrayRef<PredeclaredFunction> library);

} // namespace pins
