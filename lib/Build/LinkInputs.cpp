#include "Build/LinkInputs.h"

#include "Basic/Files.h"
#include "Basic/Text.h"
#include "Build/ModuleObject.h"
#include "Build/ObjectFiles.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/BinaryFormat/ELF.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/FileSystem.h"

using llvm::StringRef;

namespace pins {
namespace {

/// Whether `object` is an ELF file for another processor.
bool isForAnotherMachine(StringRef object, const Target &target) {
  if (!object.starts_with(llvm::ELF::ElfMagic) || object.size() < sizeof(llvm::ELF::Elf64_Ehdr))
    return false;
  return llvm::support::endian::read16le(
             object.data() + offsetof(llvm::ELF::Elf64_Ehdr, e_machine)) != target.elfMachine;
}

class InputGatherer {
public:
  InputGatherer(const Options &options, DiagnosticEngine &diagnostics)
      : options_(options), diagnostics_(diagnostics) {}

  std::vector<std::string> gather(llvm::ArrayRef<const ModuleDecl *> modules) && {
    for (const ModuleDecl *module : modules) {
      interfaces_[module->name.text().str()] = hashOfInterface(*module);
      if (module->origin == ModuleDecl::Origin::Source)
        provided_.insert(module->name.text());
    }
    for (const std::string &path : options_.linkerInputs)
      add(path, nullptr);
    for (const ModuleDecl *module : modules)
      if (module->origin != ModuleDecl::Origin::Source)
        findObjectOf(*module);
    bool areInputsValid = !diagnostics_.hasErrors();
    for (const auto &[path, record] : records_) {
      checkFreshness(path, record);
      if (areInputsValid)
        checkNeededModules(path, record);
    }
    return std::move(paths_);
  }

private:
  Diagnostic &refuse(StringRef path, const llvm::Twine &problem) {
    return diagnostics_.report(Diag::BadModuleObject, {}, quotedPath(path), problem.str());
  }

  void findObjectOf(const ModuleDecl &module) {
    StringRef name = module.name.text();
    if (provided_.contains(name))
      return;
    std::optional<std::string> path = findFile(name.str() + ".o", options_.libraryPaths);
    auto isSameFile = [&](const std::string &other) {
      return llvm::sys::fs::equivalent(*path, other);
    };
    if (path && llvm::none_of(paths_, isSameFile))
      add(*path, module.origin == ModuleDecl::Origin::ImportFile ? &module : nullptr);
    else if (!path && module.origin == ModuleDecl::Origin::ImportFile)
      refuse(name.str() + ".o", "was not found, but the program uses module " + quoted(name))
          .help("compile the module again, or name the object's folder with -L");
  }

  /// Adds a file to the link, and checks it. If `module` is not null, the file must be its object
  /// file.
  void add(const std::string &path, const ModuleDecl *module) {
    paths_.push_back(path);
    std::string bytes;
    if (llvm::Error error =
            path.ends_with(".so") ? llvm::Error::success() : readFile(path).moveInto(bytes))
      diagnostics_.report(Diag::CannotRead, {}, quotedPath(path), llvm::toString(std::move(error)));
    else if (path.ends_with(".o"))
      inspect(path, bytes, module);
    else
      inspectArchive(path, bytes);
  }

  /// One faulty member is enough to report: the others are most likely alike.
  void inspectArchive(const std::string &path, StringRef bytes) {
    size_t errorsBefore = diagnostics_.errorCount();
    for (StringRef member : membersOfArchive(bytes))
      if (diagnostics_.errorCount() == errorsBefore)
        inspect(path, member, nullptr);
  }

  void inspect(const std::string &path, StringRef bytes, const ModuleDecl *module) {
    std::optional<ModuleRecord> record;
    if (llvm::Error damage = readRecord(bytes).moveInto(record))
      refuse(path, llvm::toString(std::move(damage))).help("compile the module again");
    else if (isForAnotherMachine(bytes, *options_.target))
      refuse(path, "is for another target than " + options_.target->name)
          .help("compile it again with the same --target");
    else if (module && (!record || record->name != module->name.text()))
      refuse(path, "is damaged, or is not the object of module " + quoted(module->name.text()))
          .help("compile the module again");
    else if (record)
      addRecord(path, *record);
  }

  void addRecord(const std::string &path, ModuleRecord &record) {
    if (!provided_.insert(record.name).second) {
      if (path.ends_with(".o"))
        refuse(path, "holds module " + quoted(record.name) + ", which the program has already");
      return;
    }
    interfaces_.try_emplace(record.name, record.interfaces[record.name]);
    records_.emplace_back(path, std::move(record));
  }

  void checkNeededModules(const std::string &path, const ModuleRecord &record) {
    for (const std::string &name : record.needed)
      if (path.ends_with(".o") && provided_.insert(name).second)
        refuse(name + ".o",
               "was not given, or has lost its record, but " + quotedPath(path) + " needs it")
            .help("name it on the command line, as pinsc wrote it and not stripped");
  }

  void checkFreshness(const std::string &path, const ModuleRecord &record) {
    for (const auto &[name, hash] : record.interfaces) {
      auto current = interfaces_.find(name);
      if (current == interfaces_.end() || current->second == hash)
        continue;
      refuse(path, name == record.name
                       ? "is stale: it does not match the import file of module " + quoted(name)
                       : "is stale: module " + quoted(name) + " has changed since it was compiled")
          .help("compile module " + quoted(record.name) + " again");
      return;
    }
  }

  const Options &options_;
  DiagnosticEngine &diagnostics_;
  std::vector<std::string> paths_;
  std::vector<std::pair<std::string, ModuleRecord>> records_;
  std::map<std::string, uint64_t> interfaces_;
  llvm::StringSet<> provided_;
};

} // namespace

std::vector<std::string> gatherLinkInputs(llvm::ArrayRef<const ModuleDecl *> modules,
                                          const Options &options, DiagnosticEngine &diagnostics) {
  return InputGatherer(options, diagnostics).gather(modules);
}

} // namespace pins
