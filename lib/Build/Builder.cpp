#include "Build/Builder.h"

#include "AST/Modules.h"
#include "Basic/Text.h"
#include "Build/LinkInputs.h"
#include "Build/Linker.h"
#include "Build/ModuleObject.h"
#include "Build/ObjectFiles.h"
#include "Build/Reporting.h"
#include "CodeGen/OwnedModule.h"
#include "CodeGen/StandIns.h"

#include "llvm/Support/BuryPointer.h"

using llvm::Error;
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

static Expected<std::string> joinLines(Expected<std::vector<ListedLine>> lines) {
  if (!lines)
    return lines.takeError();
  std::string text;
  for (const ListedLine &line : *lines)
    text += line.text + '\n';
  return text;
}

static bool isSourceModule(const Decl *decl) {
  const auto *module = llvm::dyn_cast<ModuleDecl>(decl);
  return module && module->origin == ModuleDecl::Origin::Source;
}

Builder::Builder(Frontend &frontend, const Options &options, Log &log)
    : frontend_(frontend), program_(frontend.program()), options_(options), log_(log),
      lowering_(options.lowering), backend_(options.backend) {
  lowering_.target = backend_.target = options.target->name;
  lowering_.optimize = backend_.level != OptLevel::O0;
  lowering_.tracksPositions = options.showsRemarks && lowering_.optimize;
  // Unoptimised IR is for reading, so it quotes its source.
  lowering_.marksSources = options.emit == Emit::IR && !lowering_.optimize;
  lowering_.leavesCallTraceToBackend = lowering_.optimize;
  // A program that is run at once needs to suit no other processor.
  if (options.action == Action::Run && lowering_.optimize && options.target->isHost() &&
      backend_.processor.empty())
    backend_.processor = "native";
  lowering_.isExecutable = options.emit == Emit::Executable && !options.writesModules;
  if (lowering_.isExecutable)
    backend_.runtime = linksWithC() ? RuntimeKind::Hosted : RuntimeKind::Freestanding;
  if (linksWithC())
    lowering_.externals = Externals::Required;
  else if (lowering_.isExecutable)
    lowering_.externals = Externals::Missing;

  reachedModules_ = modulesReachedFromEntry(program_);
  backend_.hasForeignCode = llvm::any_of(
      reachedModules_, [](const ModuleDecl *module) { return module->linkage == Linkage::C; });
}

bool Builder::linksWithC() const {
  return program_.needsCLibrary || !options_.libraries.empty() || !options_.linkerInputs.empty();
}

Expected<std::vector<OutputFile>> Builder::build() {
  log_.say("target: " + options_.target->name);
  bool isApart = compilesModulesApart(options_) && llvm::any_of(program_.decls, isSourceModule);
  if (Error error = isApart ? buildEachModule() : buildWholeProgram())
    return error;
  bool links = options_.emit == Emit::Executable && (!isApart || program_.entry);
  if (Error error = links ? link() : Error::success())
    return error;
  return std::move(outputs_);
}

Error Builder::buildWholeProgram() {
  if (program_.decls.empty())
    return Error::success();

  Expected<std::string> code = generateCode(/*decls=*/{}, options_.emit);
  if (!code)
    return code.takeError();
  if (options_.emit == Emit::Executable)
    objectsToLink_.push_back(std::move(*code));
  else
    outputs_.push_back({options_.output, std::move(*code)});
  return Error::success();
}

Error Builder::buildEachModule() {
  bool namesOneFile = options_.isOutputNamed && !options_.writesModules;
  if (namesOneFile && llvm::count_if(program_.decls, isSourceModule) > 1)
    return llvm::createStringError(
        "-o names one file, but each module gets an object file of its own");
  for (Decl *decl : llvm::make_filter_range(program_.decls, isSourceModule))
    if (Error error = buildModule(decl))
      return error;
  if (namesOneFile)
    outputs_.back().path = options_.output;
  return Error::success();
}

/// Adds the module's files to `outputs_`. The file with its code comes last, which
/// `buildEachModule` relies on for -o.
Error Builder::buildModule(Decl *decl) {
  const auto &module = *llvm::cast<ModuleDecl>(decl);
  std::string name = module.name.text().str();
  bool isEntry = module.initializer == program_.entry;
  if (!isEntry)
    outputs_.push_back({name + program_.importFileExtension.str(), module.interface.str()});

  Expected<std::string> code = generateCode(decl, options_.emit);
  if (!code)
    return code.takeError();
  if (options_.emit < Emit::Object) {
    outputs_.push_back({name + ".s", std::move(*code)});
    return Error::success();
  }
  appendRecord(*code, module, *options_.target);
  if (llvm::is_contained(reachedModules_, &module))
    objectsToLink_.push_back(*code);
  if (!isEntry || options_.emit == Emit::Object)
    outputs_.push_back({name + ".o", std::move(*code)});
  return Error::success();
}

Expected<Backend> Builder::lowerAndOptimize(OwnedModule &module, llvm::ArrayRef<Decl *> decls) {
  if (Error error = module.lower(frontend_, lowering_, decls))
    return error;
  log_.endPhase("lowering");

  Expected<Backend> backend = Backend::create(backend_);
  if (!backend)
    return backend.takeError();
  if (options_.showsRemarks)
    collectRemarks(module.get(), remarks_);
  if (Error error = backend->optimize(module.get()))
    return error;
  showRemarks(std::exchange(remarks_, {}));
  log_.endPhase("optimisation");
  return backend;
}

Expected<Listings> Builder::list() {
  lowering_.marksSources = true;
  OwnedModule module(/*keepsNames=*/true);
  Expected<Backend> backend = lowerAndOptimize(module, /*decls=*/{});
  if (!backend)
    return backend.takeError();
  Listings listings;
  const SourceManager &sources = frontend_.sources();
  if (Error error = backend->list(module.get(), CodeFormat::IR, sources).moveInto(listings.ir))
    return error;
  if (Error error =
          backend->list(module.get(), CodeFormat::Assembly, sources).moveInto(listings.assembly))
    return error;
  return listings;
}

Expected<std::string> Builder::generateCode(llvm::ArrayRef<Decl *> decls, Emit emit) {
  auto module = std::make_unique<OwnedModule>(/*keepsNames=*/emit < Emit::Object);
  Expected<Backend> backend = lowerAndOptimize(*module, decls);
  if (!backend)
    return backend.takeError();
  Expected<std::string> code =
      lowering_.marksSources
          ? joinLines(backend->list(module->get(), CodeFormat::IR, frontend_.sources()))
          : backend->emit(module->get(), codeFormatFor(emit));
  log_.endPhase("code generation");
  // The process is about to end, which frees the module faster than its destructor would.
  if (lowering_.isExecutable)
    llvm::BuryPointer(std::move(module));
  return code;
}

Error Builder::link() {
  bool isFreestanding = backend_.runtime == RuntimeKind::Freestanding;
  log_.say(isFreestanding ? "linking with the built-in lld" : "linking with the C compiler");
  Expected<std::string> executable =
      isFreestanding ? linkFreestanding(*options_.target, objectsToLink_.front())
                     : linkThroughCCompiler();
  log_.endPhase("linking");
  if (!executable)
    return executable.takeError();
  warnAboutMissingExternals(*executable);
  outputs_.push_back({options_.output, std::move(*executable), /*isExecutable=*/true});
  return Error::success();
}

Expected<std::string> Builder::linkThroughCCompiler() {
  HostedLink hosted{.compiler = options_.cCompiler,
                    .objects = std::move(objectsToLink_),
                    .files = gatherLinkInputs(reachedModules_, options_, frontend_.diagnostics()),
                    .libraryPaths = options_.libraryPaths,
                    .libraries = options_.libraries,
                    .lastResort = ""};
  if (hasFailed())
    return "";
  if (Error error = makeStandIns().moveInto(hosted.lastResort))
    return error;
  return linkHosted(*options_.target, hosted);
}

/// Makes an archive with a stand-in for each external function; see CodeGen/StandIns.h. The archive
/// is linked last, and a linker takes from it only the symbols that are still undefined.
Expected<std::string> Builder::makeStandIns() {
  if (program_.externals.empty())
    return "";
  Expected<Backend> backend = Backend::create(backend_);
  if (!backend)
    return backend.takeError();
  std::vector<std::string> objects;
  for (const FunDecl *external : program_.externals) {
    OwnedModule module(/*keepsNames=*/false);
    module.lowerStandIn(*external, frontend_.sources(), *options_.target, lowering_.checks);
    if (Error error =
            backend->emit(module.get(), CodeFormat::Object).moveInto(objects.emplace_back()))
      return error;
  }
  return makeArchive(objects);
}

/// Warns about each external function that nothing defines. In a freestanding link, that is all of
/// them. In a hosted link, the executable's symbols tell which stand-ins the linker took.
void Builder::warnAboutMissingExternals(llvm::StringRef executable) {
  if (program_.externals.empty())
    return;
  llvm::StringSet<> symbols = symbolsOfExecutable(executable);
  for (const FunDecl *external : program_.externals) {
    if (linksWithC() && !symbols.contains(markerOfStandIn(*external)))
      continue;
    frontend_.diagnostics()
        .report(Diag::MissingExternal, external->name.span, quoted(external->name.text()))
        .help("give it a body, or link the C library or object file that has it, as with -lc");
  }
}

} // namespace pins
