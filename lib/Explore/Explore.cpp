#include "Explore/Explore.h"

#include "Build/Builder.h"
#include "Build/Reporting.h"
#include "Explore/Declarations.h"
#include "Explore/Limits.h"
#include "Explore/Page.h"
#include "Explore/Recorder.h"
#include "Explore/Stages.h"

namespace pins::explore {
namespace {

FrontendOptions frontendOptionsFor(const Options &options) {
  FrontendOptions result = options.frontend;
  result.importPaths = options.libraryPaths;
  result.keepsTokens = true;
  result.keepsNames = true;
  return result;
}

class Exploration {
public:
  Exploration(const Options &options, unsigned mostSteps)
      : options_(options), mostSteps_(mostSteps), frontend_(frontendOptionsFor(options)),
        log_(options.tool, /*verbose=*/false, /*timePhases=*/false) {}

  Outcome run() {
    Outcome outcome;
    if (readSources() && canWriteOutput()) {
      std::string page = makePage(describeProgram());
      outcome.hasWrittenPage = writeOutput({options_.output, page}, diagnostics(), log_);
    }
    showDiagnostics(diagnostics(), frontend_.sources(), options_);
    outcome.hasErrors = diagnostics().hasErrors();
    return outcome;
  }

private:
  DiagnosticEngine &diagnostics() { return frontend_.diagnostics(); }

  /// Returns whether there is anything to show.
  bool readSources() {
    for (const std::string &source : options_.sources)
      frontend_.addFile(source);
    size_t bytes = 0;
    for (const SourceFile &file : frontend_.sources().files())
      bytes += file.text().size();
    if (bytes > limits::SourceBytes)
      diagnostics().report(Diag::CannotBuild, {},
                           "the source is larger than the limit of " +
                               std::to_string(limits::SourceBytes >> 20) + " MiB for a page");
    frontend_.run();
    return frontend_.hasCheckedProgram();
  }

  bool canWriteOutput() {
    return !reportClashes({OutputFile{options_.output, ""}}, frontend_, options_);
  }

  json::Value describeProgram() {
    data_["language"] = frontend_.languageName();
    data_["target"] = options_.target->name;
    data_["hasChecks"] = options_.lowering.checks;
    data_["files"] = describeFiles(frontend_);
    data_["tokens"] = describeTokens(frontend_);
    data_["tree"] = describeTree(frontend_);
    data_["names"] = declarations_.describeNames();
    if (!diagnostics().hasErrors()) {
      data_["frames"] = declarations_.describeFrames(
          llvm::cantFail(describeFrames(frontend_, options_.lowering.checks)));
      addListings("unoptimized", OptLevel::O0);
      addListings("optimized", OptLevel::O2);
    }
    addRun();
    data_["declarations"] = declarations_.takeTable();
    data_["diagnostics"] = describeDiagnostics(frontend_);
    return std::move(data_);
  }

  void addListings(llvm::StringRef key, OptLevel level) {
    Options options = options_;
    options.emit = Emit::IR;
    options.backend.level = level;
    llvm::Expected<Listings> listings = Builder(frontend_, options, log_).list();
    if (!listings)
      return report(Diag::CannotBuild, listings.takeError());
    data_[key] = json::Object{{"ir", describeListing(listings->ir)},
                              {"assembly", describeListing(listings->assembly)}};
  }

  void addRun() {
    if (mostSteps_ == 0)
      data_["whyNoRun"] = "the page was made with --no-run";
    else if (diagnostics().hasErrors())
      data_["whyNoRun"] = "the program has errors";
    else if (!frontend_.program().entry)
      data_["whyNoRun"] = "the program has no place to start, such as a main function";
    else if (!record())
      data_["whyNoRun"] = "the program could not be linked or started";
  }

  /// A program does the same on both targets, so the one for this machine is run.
  bool record() {
    std::vector<Probe> probes;
    Options options = options_;
    options.target = &hostTarget();
    options.lowering.probes = &probes;
    llvm::Expected<std::vector<OutputFile>> files = Builder(frontend_, options, log_).build();
    if (!files)
      report(Diag::CannotBuild, files.takeError());
    if (diagnostics().hasErrors())
      return false;
    llvm::Expected<json::Value> run =
        recordRun(files->back().bytes, probes, mostSteps_, declarations_);
    if (!run) {
      report(Diag::CannotRun, run.takeError());
      return false;
    }
    data_["run"] = std::move(*run);
    return true;
  }

  void report(Diag id, llvm::Error cause) {
    diagnostics().report(id, {}, llvm::toString(std::move(cause)));
  }

  const Options &options_;
  unsigned mostSteps_;
  Frontend frontend_;
  Log log_;
  Declarations declarations_{frontend_.program()};
  json::Object data_;
};

} // namespace

Outcome writePage(const Options &options, unsigned mostSteps) {
  return Exploration(options, mostSteps).run();
}

} // namespace pins::explore
