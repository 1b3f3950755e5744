// The names that other languages have for constants and types, and what this one writes instead.

#pragma once

#include "llvm/ADT/StringRef.h"

namespace pins {

/// Each is empty if the language has no such thing.
struct OwnWords {
  llvm::StringRef trueValue;
  llvm::StringRef falseValue;
  llvm::StringRef nullValue = "";
  llvm::StringRef voidValue = "";
  llvm::StringRef intType;
  llvm::StringRef boolType;
  llvm::StringRef realType = "";
  llvm::StringRef stringType = "";
  llvm::StringRef voidType = "";
};

/// These return an empty text for a name that means nothing in other languages either.
llvm::StringRef translateConstant(llvm::StringRef name, const OwnWords &words);
llvm::StringRef translateType(llvm::StringRef name, const OwnWords &words);

} // namespace pins
