// From a typed program to code, module files and executables.

#pragma once

#include "Backend/RemarkList.h"
#include "Build/Log.h"
#include "Build/Options.h"
#include "Build/Outputs.h"

namespace pins {

class OwnedModule;

struct Listings {
  std::vector<ListedLine> ir;
  std::vector<ListedLine> assembly;
};

class Builder {
public:
  /// `frontend` has run without errors, or has no sources.
  Builder(Frontend &frontend, const Options &options, Log &log);

  /// Returns the files that the options ask for, without writing any. They mean nothing if an
  /// error was reported to the front end's diagnostics.
  llvm::Expected<std::vector<OutputFile>> build();
  /// The IR and the assembly of the whole program, for people to read.
  llvm::Expected<Listings> list();

private:
  bool linksWithC() const;
  bool hasFailed() const { return frontend_.diagnostics().hasErrors(); }
  llvm::Error buildWholeProgram();
  llvm::Error buildEachModule();
  llvm::Error buildModule(Decl *decl);
  /// Returns the back end that has optimised `module`, and can emit it.
  llvm::Expected<Backend> lowerAndOptimize(OwnedModule &module, llvm::ArrayRef<Decl *> decls);
  llvm::Expected<std::string> generateCode(llvm::ArrayRef<Decl *> decls, Emit emit);
  llvm::Error link();
  llvm::Expected<std::string> linkThroughCCompiler();
  llvm::Expected<std::string> makeStandIns();
  void warnAboutMissingExternals(llvm::StringRef executable);

  Frontend &frontend_;
  const Program &program_;
  const Options &options_;
  Log &log_;
  LoweringOptions lowering_;
  BackendOptions backend_;
  /// The entry module, and the modules that it imports, directly or not.
  std::vector<const ModuleDecl *> reachedModules_;
  std::vector<std::string> objectsToLink_;
  std::vector<OutputFile> outputs_;
  RemarkList remarks_;
};

} // namespace pins
