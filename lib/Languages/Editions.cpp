#include "Languages/Editions.h"

#include "Basic/Text.h"

#include "llvm/Support/Path.h"

using llvm::StringRef;

namespace pins {
namespace {

/// A language whose extensions end in the year, as `.prev26` does.
struct Series {
  StringRef extension;
  StringRef name;
  /// The first year to warn of. Earlier editions are unknown, or the same as one that pinsc has.
  unsigned firstYear;
};

constexpr auto AllSeries = std::to_array<Series>(
    {{".pins", "PINS", 24}, {".prev", "PREV", 15}, {".p", "PREV", 23}, {".lang", "LANG", 24}});

/// As in "PREV'26". Empty if the extension names no edition.
std::string editionOf(StringRef extension) {
  constexpr size_t YearDigits = 2;
  StringRef digits = extension.take_back(YearDigits);
  unsigned year = 0;
  if (digits.getAsInteger(10, year))
    return "";
  for (const Series &series : AllSeries)
    if (extension.drop_back(digits.size()).equals_insensitive(series.extension) &&
        year >= series.firstYear)
      return (series.name + "'" + digits).str();
  return "";
}

} // namespace

void warnOfOtherEdition(const SourceFile &file, const Language &chosen,
                        DiagnosticEngine &diagnostics) {
  std::string edition = editionOf(llvm::sys::path::extension(file.name()));
  auto isThatEdition = [&](const Language *language) {
    return language->name == edition;
  };
  if (edition.empty() || llvm::any_of(allLanguages(), isThatEdition))
    return;
  // The warning has no location, so it is sorted before the errors that it may explain.
  diagnostics.report(Diag::OtherEdition, {}, quotedPath(file.name()), edition, chosen.name)
      .help("the same program may mean something else there; if it is in " + chosen.name +
            ", say so with --lang=" + chosen.id);
}

} // namespace pins
