#include "Build/ModuleObject.h"

#include "AST/Modules.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/xxhash.h"

using llvm::StringRef;

namespace pins {

constexpr StringRef Heading = "\npinsc module format ";
constexpr StringRef Format = "1";
constexpr StringRef ChecksumKey = "checksum ";

static std::string hexOf(uint64_t hash) {
  return llvm::utohexstr(hash, /*LowerCase=*/true, /*Width=*/16);
}

uint64_t hashOfInterface(const ModuleDecl &module) {
  return llvm::xxh3_64bits(module.interface);
}

void appendRecord(std::string &object, const ModuleDecl &module, const Target &target) {
  object += (Heading + Format + "\nmodule " + module.name.text() + "\ntarget " + target.name + "\n")
                .str();
  for (const ModuleDecl *used : importClosureOf(module))
    object += (llvm::Twine(used->origin == ModuleDecl::Origin::CImportFile ? "c-" : "") +
               "interface " + used->name.text() + " " + hexOf(hashOfInterface(*used)) + "\n")
                  .str();
  object += ChecksumKey.str() + hexOf(llvm::xxh3_64bits(object)) + "\n";
}

llvm::Expected<std::optional<ModuleRecord>> readRecord(StringRef object) {
  size_t start = object.rfind(Heading);
  if (start == StringRef::npos)
    return std::nullopt;
  auto [format, lines] = object.drop_front(start + Heading.size()).split('\n');
  if (format != Format)
    return llvm::createStringError("is damaged, or was made by a later pinsc");
  StringRef covered = object.take_front(object.rfind(ChecksumKey));
  if (object.drop_front(covered.size()) !=
      ChecksumKey.str() + hexOf(llvm::xxh3_64bits(covered)) + "\n")
    return llvm::createStringError("is damaged");

  ModuleRecord record;
  for (StringRef line : llvm::split(lines, '\n')) {
    auto [key, value] = line.split(' ');
    auto [name, digits] = value.split(' ');
    if (key == "module")
      record.name = name;
    if (key == "interface")
      record.needed.push_back(name.str());
    if (uint64_t hash = 0; key.ends_with("interface") && !digits.getAsInteger(16, hash))
      record.interfaces[name.str()] = hash;
  }
  return record;
}

} // namespace pins
