#include "Build/Outputs.h"

#include "Basic/Files.h"
#include "Basic/Text.h"
#include "System/Writing.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <set>

namespace fs = llvm::sys::fs;

namespace pins {

/// The file IDs of all inputs: sources, import files, objects from the command line, and the
/// objects of imported modules.
static std::set<fs::UniqueID> identifyInputs(const Frontend &frontend, const Options &options) {
  std::vector<std::string> paths = options.linkerInputs;
  for (const SourceFile &file : frontend.sources().files())
    paths.emplace_back(file.name() == "<stdin>" ? "/dev/stdin" : file.name());
  for (const Decl *decl : frontend.program().decls)
    if (const auto *module = llvm::dyn_cast<ModuleDecl>(decl);
        module && module->origin != ModuleDecl::Origin::Source)
      paths.push_back(
          findFile(module->name.text().str() + ".o", options.libraryPaths).value_or(""));

  std::set<fs::UniqueID> inputs;
  for (const std::string &path : paths)
    if (fs::UniqueID id; fs::is_regular_file(path) && !fs::getUniqueID(path, id))
      inputs.insert(id);
  return inputs;
}

static llvm::SmallString<128> absolutePathOf(const OutputFile &output) {
  llvm::SmallString<128> path(output.path);
  (void)fs::make_absolute(path);
  llvm::sys::path::remove_dots(path, /*remove_dot_dot=*/true);
  return path;
}

bool reportClashes(llvm::ArrayRef<OutputFile> outputs, Frontend &frontend, const Options &options) {
  size_t errorsBefore = frontend.diagnostics().errorCount();
  std::set<fs::UniqueID> inputs = identifyInputs(frontend, options);
  llvm::StringSet<> paths;
  for (const OutputFile &output : outputs) {
    if (fs::UniqueID id; !fs::getUniqueID(output.path, id) && inputs.contains(id))
      frontend.diagnostics().report(Diag::CannotWrite, {}, quotedPath(output.path),
                                    "it is one of the input files");
    else if (!paths.insert(absolutePathOf(output)).second)
      frontend.diagnostics().report(Diag::CannotWrite, {}, quotedPath(output.path),
                                    "a module's file has that name too");
  }
  return frontend.diagnostics().errorCount() > errorsBefore;
}

/// A write that is likely to fail comes first, so that the build stops before it has written any
/// other file.
static std::vector<const OutputFile *> inOrderOfWriting(llvm::ArrayRef<OutputFile> outputs) {
  std::vector<const OutputFile *> order;
  for (const OutputFile &output : outputs) {
    llvm::SmallString<128> path = absolutePathOf(output);
    bool mayFail = !order.empty() &&
                   (fs::is_directory(path) || !fs::can_write(llvm::sys::path::parent_path(path)));
    order.insert(mayFail ? order.begin() : order.end(), &output);
  }
  return order;
}

bool writeOutput(const OutputFile &output, DiagnosticEngine &diagnostics, const Log &log) {
  log.say("writing " + quotedPath(output.path));
  llvm::Error error = writeFile(output.path, output.bytes, output.isExecutable);
  if (!error)
    return true;
  diagnostics.report(Diag::CannotWrite, {},
                     output.path == "-" ? "the output" : quotedPath(output.path),
                     llvm::toString(std::move(error)));
  return false;
}

void writeOutputs(llvm::ArrayRef<OutputFile> outputs, Frontend &frontend, const Options &options,
                  const Log &log) {
  reportClashes(outputs, frontend, options);
  for (const OutputFile *output : inOrderOfWriting(outputs))
    if (!frontend.diagnostics().hasErrors())
      writeOutput(*output, frontend.diagnostics(), log);
}

} // namespace pins
