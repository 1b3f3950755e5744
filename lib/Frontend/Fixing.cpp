#include "Frontend/Fixing.h"

#include "Basic/Edits.h"
#include "Basic/Encoding.h"

#include "llvm/ADT/STLExtras.h"

namespace pins {

/// Real programs need a few rounds. The limit ends it if two fixes keep undoing each other.
constexpr unsigned MostRounds = 30;

/// Returns whether any file has changed.
static bool applyCertainEdits(Frontend &frontend, llvm::MutableArrayRef<SuppliedFile> files) {
  std::vector<Edit> edits = certainEdits(frontend.diagnostics().reported());
  bool hasChanged = false;
  // The sources go on with the imported files, which are left alone.
  for (auto [file, source] : llvm::zip(files, frontend.sources().files())) {
    std::string text = applyEdits(source, source.span(), edits);
    if (text == source.text())
      continue;
    file.bytes = encodeLike(file.bytes, std::move(text));
    hasChanged = true;
  }
  return hasChanged;
}

std::unique_ptr<Frontend> fixInRounds(llvm::MutableArrayRef<SuppliedFile> files,
                                      FrontendOptions options) {
  for (unsigned round = 0;; ++round) {
    auto frontend = std::make_unique<Frontend>(options);
    for (const SuppliedFile &file : files)
      frontend->addSource(file.name, file.bytes);
    if (frontend->run() || round == MostRounds || !applyCertainEdits(*frontend, files))
      return frontend;
    // The edits were made for this language, so the next round must not take it for another.
    options.language = frontend->languageId();
  }
}

} // namespace pins
