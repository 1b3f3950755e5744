// Writes the results of a build, without overwriting any of its inputs.

#pragma once

#include "Build/Log.h"
#include "Build/Options.h"

namespace pins {

struct OutputFile {
  std::string path;
  std::string bytes;
  bool isExecutable = false;
};

/// Reports each output that would overwrite an input or another output, and returns whether there
/// was one.
bool reportClashes(llvm::ArrayRef<OutputFile> outputs, Frontend &frontend, const Options &options);

/// Returns false after it has reported a failure.
bool writeOutput(const OutputFile &output, DiagnosticEngine &diagnostics, const Log &log);

/// Writes nothing if the front end's diagnostics have an error, and reports its own failures there.
void writeOutputs(llvm::ArrayRef<OutputFile> outputs, Frontend &frontend, const Options &options,
                  const Log &log);

} // namespace pins
