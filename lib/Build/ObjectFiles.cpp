#include "Build/ObjectFiles.h"

#include "llvm/Object/ArchiveWriter.h"
#include "llvm/Object/ObjectFile.h"

namespace pins {

llvm::Expected<std::string> makeArchive(llvm::ArrayRef<std::string> objects) {
  std::vector<llvm::NewArchiveMember> members;
  for (const std::string &object : objects)
    members.emplace_back(llvm::MemoryBufferRef(object, "member.o"));
  auto archive = llvm::writeArchiveToBuffer(members, llvm::SymtabWritingMode::NormalSymtab,
                                            llvm::object::Archive::K_GNU,
                                            /*Deterministic=*/true, /*Thin=*/false);
  if (!archive)
    return archive.takeError();
  return (*archive)->getBuffer().str();
}

std::vector<llvm::StringRef> membersOfArchive(llvm::StringRef archive) {
  std::vector<llvm::StringRef> members;
  llvm::Error error = llvm::Error::success();
  llvm::object::Archive reader(llvm::MemoryBufferRef(archive, "archive"), error);
  if (!error && !reader.isThin())
    for (const llvm::object::Archive::Child &child : reader.children(error))
      members.push_back(llvm::expectedToOptional(child.getBuffer()).value_or(""));
  // A damaged archive is left for the linker to report.
  llvm::consumeError(std::move(error));
  return members;
}

llvm::StringSet<> symbolsOfExecutable(llvm::StringRef executable) {
  llvm::StringSet<> names;
  auto file = llvm::expectedToOptional(llvm::object::ObjectFile::createELFObjectFile(
      llvm::MemoryBufferRef(executable, "executable")));
  if (file)
    for (const llvm::object::SymbolRef &symbol : (*file)->symbols())
      names.insert(llvm::expectedToOptional(symbol.getName()).value_or(""));
  return names;
}

} // namespace pins
