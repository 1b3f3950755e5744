// pins-lsp, the language server.

#include "Server.h"

#include "Basic/Text.h"

#include "llvm/Support/FileSystem.h"

constexpr llvm::StringRef Help = R"(usage: pins-lsp [OPTION]

The language server for the languages of pinsc. An editor starts it, and speaks
the Language Server Protocol with it over standard input and output.

  --stdio      has no effect; some editors pass it
  --version    print the version
  -h, --help   print this text
)";

constexpr int BadCommandLine = 2;

int main(int argc, char **argv) {
  for (llvm::StringRef argument : llvm::ArrayRef(argv, argc).drop_front()) {
    if (argument == "--help" || argument == "-h") {
      llvm::outs() << Help;
      return EXIT_SUCCESS;
    }
    if (argument == "--version") {
      llvm::outs() << "pins-lsp " PINS_VERSION "\n";
      return EXIT_SUCCESS;
    }
    if (argument != "--stdio") {
      llvm::errs() << "error: unknown argument " << pins::quoted(argument)
                   << "; see pins-lsp --help\n";
      return BadCommandLine;
    }
  }

  // The front end looks for import files in the working directory first, but where the editor was
  // started has nothing to do with the document.
  if (std::error_code error = llvm::sys::fs::set_current_path("/"))
    llvm::errs() << "pins-lsp: cannot leave the working directory: " << error.message() << '\n';
  return pins::lsp::Server().run() ? EXIT_SUCCESS : EXIT_FAILURE;
}
