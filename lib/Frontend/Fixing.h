// Applies the fixes that are certain, for `pinsc fix` and for editors.

#pragma once

#include "pins/Frontend/Frontend.h"

#include <memory>

namespace pins {

/// Checks `files` as one program, applies the certain fixes to their bytes, and repeats that until
/// none is left: one mistake may hide the next. The bytes keep their encoding and their line ends.
/// Returns the front end that has checked the result.
std::unique_ptr<Frontend> fixInRounds(llvm::MutableArrayRef<SuppliedFile> files,
                                      FrontendOptions options);

} // namespace pins
