// What a command line asks for.

#pragma once

#include "CodeGen/Target.h"
#include "pins/Backend/Backend.h"
#include "pins/CodeGen/Lowering.h"
#include "pins/Frontend/Frontend.h"

#include <string>
#include <vector>

namespace pins {

enum ExitStatus : uint8_t { Success = 0, Failure = 1, BadCommandLine = 2 };

enum class Action : uint8_t { Compile, Run, Check };

/// In the order of the phases.
enum class Emit : uint8_t {
  Tokens,
  Ast,
  TypedAst,
  Frames,
  IR,
  Bitcode,
  Assembly,
  Object,
  Executable
};

enum class ColorChoice : uint8_t { Auto, Always, Never };

struct Options {
  /// The command's own name, for messages.
  std::string tool = "pinsc";
  Action action = Action::Compile;
  Emit emit = Emit::Executable;
  std::vector<std::string> sources;
  /// The contents of the only source, if the command has already read it.
  std::optional<std::string> sourceBytes;
  /// Object files and libraries that are given by their paths.
  std::vector<std::string> linkerInputs;
  /// "-" for standard output.
  std::string output;
  /// Whether the user named the output, so that it is not just the default.
  bool isOutputNamed = false;
  /// Writes separate output files for each module, as abbac does, and links only if the program has
  /// an entry point. Asking for object files also compiles modules apart; see
  /// `compilesModulesApart`.
  bool writesModules = false;
  std::vector<std::string> libraries;
  std::vector<std::string> libraryPaths;
  std::string cCompiler;
  /// The language extensions that abbac's -X asked for. None exists, so each is reported as
  /// unknown.
  std::vector<std::string> languageExtensions;

  const Target *target = &hostTarget();
  FrontendOptions frontend;
  /// `Builder` completes its copies of these two with the target and whatever else follows from the
  /// options above.
  LoweringOptions lowering;
  BackendOptions backend;

  bool jsonDiagnostics = false;
  ColorChoice color = ColorChoice::Auto;
  bool verbose = false;
  bool timePhases = false;
  bool showsRemarks = false;
};

inline bool compilesModulesApart(const Options &options) {
  return options.writesModules || options.emit == Emit::Object;
}

} // namespace pins
