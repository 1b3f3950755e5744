// Collects what pinsc's own passes say about a module, for --remarks.

#pragma once

#include <set>
#include <string>

namespace llvm {
class Module;
} // namespace llvm

namespace pins {

struct Remark {
  std::string file;
  /// Both are 0 if the optimiser has lost the position.
  unsigned line;
  unsigned column;
  std::string name;
  std::string message;

  auto operator<=>(const Remark &) const = default;
};

/// In the order of the source. A remark about code that was inlined in many places is there once.
using RemarkList = std::set<Remark>;

/// From now on, remarks about `module` are added to `remarks`, which must outlive its optimisation.
void collectRemarks(llvm::Module &module, RemarkList &remarks);

} // namespace pins
