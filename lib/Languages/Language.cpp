#include "Languages/Language.h"

#include "Basic/Text.h"
#include "Languages/Abba/Abba.h"
#include "Languages/Pins21/Pins21.h"
#include "Languages/Pins23/Pins23.h"
#include "Languages/Prev25/Prev25.h"
#include "Languages/Proteus/Proteus.h"
#include "Sema/Spelling.h"

namespace pins {

llvm::ArrayRef<const Language *> allLanguages() {
  static constexpr std::array All{&pins21::language, &pins23::language, &prev25::language,
                                  &proteus::language, &abba::language};
  return All;
}

const Language *findLanguage(llvm::StringRef id) {
  for (const Language *language : allLanguages())
    if (language->id == id)
      return language;
  return nullptr;
}

void reportMissingMain(const CheckerInput &input, llvm::StringRef example) {
  Span start = Span::at(input.sources.files().front().span().begin);
  Diagnostic &error = input.diagnostics.report(Diag::MissingMain, start, "function 'main'");
  for (const Decl *decl : input.program.decls) {
    if (decl->name.text() == "main" || SpellingGuess("main").offer(decl->name.text())) {
      error.note(decl->name.span, "there is only this " + describeKind(*decl));
      if (llvm::isa<FunDecl>(decl))
        error.guess("did you mean to call it 'main'?", {{decl->name.span, "main"}});
      break;
    }
  }
  error.help("declare it at the top level, as in: " + example);
}

} // namespace pins
