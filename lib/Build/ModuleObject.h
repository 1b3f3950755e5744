// The record at the end of a module's object file. docs/modules.md describes the format.

#pragma once

#include "CodeGen/Target.h"
#include "pins/AST/Decl.h"

#include <map>
#include <optional>
#include <string>

namespace pins {

/// Says which interfaces an object file was compiled against. The record is appended to the file,
/// since linkers ignore what follows an ELF file's own contents.
struct ModuleRecord {
  std::string name;
  /// The modules whose objects must be linked with it: those of `interfaces` that are not in C.
  std::vector<std::string> needed;
  /// Hashes of the interfaces of the module itself and of all that it depends on.
  std::map<std::string, uint64_t> interfaces;
};

uint64_t hashOfInterface(const ModuleDecl &module);

void appendRecord(std::string &object, const ModuleDecl &module, const Target &target);

/// Returns nothing if `object` has no record. Fails if the file is damaged, or if the record has a
/// later format.
llvm::Expected<std::optional<ModuleRecord>> readRecord(llvm::StringRef object);

} // namespace pins
