// The uses of one symbol, in its own program and in the programs of the same folder that import it.

#pragma once

#include "NameIndex.h"
#include "Workspace.h"

#include <set>

namespace pins::lsp {

class Uses {
public:
  struct InProgram {
    const Analysis *analysis;
    /// Each analysis has symbols of its own.
    const Symbol *symbol;
  };

  Uses(const Workspace &workspace, const Analysis &analysis, const Symbol &symbol);

  llvm::ArrayRef<InProgram> programs() const { return programs_; }
  /// The locations of all uses and of the declaration. A file that several programs share counts
  /// once.
  std::set<protocol::Location> locations() const;

private:
  std::vector<std::unique_ptr<Analysis>> neighbours_;
  std::vector<InProgram> programs_;
};

} // namespace pins::lsp
