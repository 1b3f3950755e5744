#include "Driver/Builder.h"

#include "Backend/Archive.h"
#include "Backend/Linker.h"
#include "Basic/Text.h"

#include "llvm/Support/BuryPointer.h"

using llvm::Expected;

namespace pins {

static CodeFormat codeFormatFor(Emit emit) {
  switch (emit) {
  case Emit::IR:
    return CodeFormat::IR;
  case Emit::Bitcode:
    return CodeFormat::Bitcode;
  case Emit::Assembly:
    return CodeFormat::Assembly;
  default:
    return CodeFormat::Object;
  }
}

Builder::Builder(Frontend &frontend, const Options &options, Log &log)
    : frontend_(frontend), options_(options), log_(log), lowering_(options.lowering),
      backend_(options.backend) {
  lowering_.triple = backend_.target->triple;
  lowering_.optimize = backend_.level != OptLevel::O0;
  lowering_.keepNames = options.emit < Emit::Object;
  lowering_.isExecutable = options.emit == Emit::Executable;
  backend_.isFreestanding = lowering_.isExecutable && !linksWithC();
  if (linksWithC())
    lowering_.externals = Externals::Required;
  else if (lowering_.isExecutable)
    lowering_.externals = Externals::Missing;
}

bool Builder::linksWithC() const {
  return !options_.libraries.empty() || !options_.linkerInputs.empty();
}

Expected<std::string> Builder::build() {
  log_.say("target: " + backend_.target->name);
  Expected<std::string> code = options_.sources.empty() ? "" : generateCode();
  if (!code || frontend_.diagnostics().hasErrors() || !lowering_.isExecutable)
    return code;
  Expected<std::string> executable = link(*code);
  log_.endPhase("linking");
  if (executable)
    warnAboutMissingExternals(*executable);
  return executable;
}

Expected<std::string> Builder::generateCode() {
  std::unique_ptr<IRModule> module =
      lower(frontend_.program(), frontend_.sources(), lowering_, frontend_.diagnostics());
  log_.endPhase("lowering");
  if (frontend_.diagnostics().hasErrors())
    return "";

  Backend backend(backend_);
  if (llvm::Error error = backend.optimize(**module))
    return error;
  log_.endPhase("optimisation");
  Expected<std::string> code = backend.emit(**module, codeFormatFor(options_.emit));
  log_.endPhase("code generation");
  // The process is about to end, which frees the module faster than its destructor would.
  llvm::BuryPointer(std::move(module));
  return code;
}

Expected<std::string> Builder::link(const std::string &object) {
  log_.say(backend_.isFreestanding ? "linking with the built-in lld"
                                   : "linking with the C compiler");
  if (backend_.isFreestanding)
    return linkFreestanding(*backend_.target, object);

  HostedLink hosted{.compiler = options_.cCompiler,
                    .objects = {},
                    .files = options_.linkerInputs,
                    .libraryPaths = options_.libraryPaths,
                    .libraries = options_.libraries,
                    .lastResort = ""};
  if (!object.empty())
    hosted.objects.push_back(object);
  if (llvm::Error error = makeStandIns().moveInto(hosted.lastResort))
    return error;
  return linkHosted(*backend_.target, hosted);
}

/// A function that nothing provides must not stop the link. A linker takes from an archive only
/// what is still missing, so the last one holds a stand-in for each.
Expected<std::string> Builder::makeStandIns() {
  std::vector<std::string> objects;
  Backend backend(backend_);
  for (const FunDecl *external : frontend_.program().externals) {
    std::unique_ptr<IRModule> module = lowerStandIn(*external, frontend_.sources(), lowering_);
    if (llvm::Error error =
            backend.emit(**module, CodeFormat::Object).moveInto(objects.emplace_back()))
      return error;
  }
  return objects.empty() ? "" : makeArchive(objects);
}

void Builder::warnAboutMissingExternals(llvm::StringRef executable) {
  for (const FunDecl *external : frontend_.program().externals) {
    if (linksWithC() && !executable.contains(messageOfStandIn(*external)))
      continue;
    frontend_.diagnostics()
        .report(Diag::MissingExternal, external->name.span, quoted(external->name.text()))
        .help("give it a body, or link the C library or object file that has it, as with -lc");
  }
}

} // namespace pins
