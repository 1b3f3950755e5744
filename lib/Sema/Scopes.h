// Which declaration each name stands for at one point of the program.

#pragma once

#include "pins/AST/Decl.h"

#include <vector>

namespace pins {

/// All open scopes share one stack of bindings. Each identifier knows its innermost binding, so a
/// look-up takes constant time however deep the nesting is.
class Scopes {
public:
  struct Binding {
    Decl *decl = nullptr;
    /// The index in `bindings_` of the outer binding that this one shadows, or 0 if there is none.
    size_t hidden = 0;
    /// The name is declared twice in this scope, so its uses are left unbound, without further
    /// errors.
    bool isAmbiguous = false;
  };

  void enter() { scopeStarts_.push_back(bindings_.size()); }

  void leave() {
    for (; bindings_.size() > scopeStarts_.back(); bindings_.pop_back())
      innermostOf(*bindings_.back().decl->name.identifier) = bindings_.back().hidden;
    scopeStarts_.pop_back();
  }

  void add(Decl &decl) {
    size_t &innermost = innermostOf(*decl.name.identifier);
    bindings_.push_back({&decl, innermost});
    innermost = bindings_.size() - 1;
  }

  /// The binding's declaration is null if the name is not declared.
  Binding &lookUp(const Identifier &name) { return bindings_[innermostOf(name)]; }
  bool isInInnermostScope(const Identifier &name) {
    return innermostOf(name) >= scopeStarts_.back();
  }

  /// Outermost first, hidden ones included.
  llvm::ArrayRef<Binding> bindings() const { return llvm::ArrayRef(bindings_).drop_front(); }

private:
  size_t &innermostOf(const Identifier &name) {
    if (name.index >= innermost_.size())
      innermost_.resize(2 * size_t{name.index} + 1);
    return innermost_[name.index];
  }

  /// Index 0 holds an empty binding, which stands for "not declared".
  std::vector<Binding> bindings_{Binding{}};
  /// Maps `Identifier::index` to the index of that name's innermost binding.
  std::vector<size_t> innermost_;
  std::vector<size_t> scopeStarts_;
};

} // namespace pins
