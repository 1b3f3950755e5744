// The helps, with their edits, that the languages share for their type errors.

#include "Basic/Edits.h"
#include "Basic/Text.h"
#include "Sema/Checker.h"
#include "Sema/Spelling.h"
#include "pins/AST/Walk.h"

namespace pins {

void Checker::suggestDereference(Diagnostic &error, const Expr &pointer) const {
  error.help("follow the pointer first",
             surround(pointer.span, rules_.follow.before, rules_.follow.after));
}

bool Checker::explainPointerMismatch(Diagnostic &error, const Expr &value, const Type *wanted) {
  const auto *wantedPointer = wanted->as<PointerType>();
  if (wantedPointer && value.isAddressable && areEqual(wantedPointer->target, value.type)) {
    error.help("take its address with " + quoted(rules_.addressOf.before),
               surround(value.span, rules_.addressOf.before, rules_.addressOf.after));
    return true;
  }
  const auto *givenPointer = value.type->as<PointerType>();
  if (givenPointer && value.isAddressable && areEqual(givenPointer->target, wanted)) {
    suggestDereference(error, value);
    return true;
  }
  return false;
}

void Checker::suggestComparison(Diagnostic &error, const Expr &value, llvm::StringRef zero) const {
  llvm::StringRef help = value.type->is(TypeKind::Int)
                             ? "a number is no truth value: compare it with something"
                             : "a pointer is no truth value: compare it with something";
  if (const auto *number = llvm::dyn_cast<IntLiteral>(&value); number && number->value < 2) {
    error.help(help, {{value.span, rules_.truthValues[number->value].str()}});
    return;
  }
  std::string comparison = (" " + rules_.notEqualSymbol + " " + zero).str();
  if (condition_ && &value == yieldingExpr(condition_)) {
    error.help(help, {insertion(value.span.end, comparison)});
    return;
  }
  // In `n & 1`, bits may be meant.
  error.guess(help, surround(value.span, "(", comparison + ")"));
}

bool Checker::explainWrongQuotes(Diagnostic &error, const Expr &value, const Type *wanted) const {
  const auto *string = llvm::dyn_cast<StringLiteral>(&value);
  const auto *pointer = wanted->as<PointerType>();
  bool wantsString = wanted->is(TypeKind::Text) || (pointer && pointer->target->is(TypeKind::Char));
  bool isWrong = string ? string->value.size() == 1 && wanted->is(TypeKind::Char)
                        : llvm::isa<CharLiteral>(value) && wantsString;
  llvm::StringRef contents = isWrong ? sources_.text(value.span).drop_front().drop_back() : "";
  if (!isWrong || contents.find_first_of("'\"") != llvm::StringRef::npos)
    return false;
  std::string quote = string ? "'" : "\"";
  error.help("a character stands between single quotes, and a string between double quotes",
             {{value.span, quote + contents.str() + quote}});
  return true;
}

bool Checker::isDoubtfulCode(const Expr &value, const Type *wanted) {
  const auto *number = llvm::dyn_cast<IntLiteral>(&value);
  return number && wanted->is(TypeKind::Char) && number->value != 0 &&
         (number->value < 10 || number->value > 255);
}

/// Name binding has reported the first call of an undeclared `print`. Which of the library's
/// functions each call means depends on the type of its argument, which is known only now.
void Checker::suggestPrinter(const NameExpr &callee, const Expr &argument) {
  static constexpr auto Names = std::to_array<llvm::StringRef>(
      {"print", "println", "write", "writeln", "puts", "printInt", "print_int", "put_int", "putInt",
       "putint", "putString", "print_str", "print_string", "print_bool"});
  llvm::StringRef name = callee.identifier->text;
  auto printer = llvm::find_if(rules_.printers,
                               [&](const auto &entry) { return argument.type->is(entry.first); });
  if (printer == rules_.printers.end() || !llvm::is_contained(Names, name))
    return;

  llvm::MutableArrayRef<Diagnostic> reported = diagnostics_.reported();
  auto [entry, isFirstCall] = printErrors_.try_emplace(name);
  for (size_t index = 0; isFirstCall && index < reported.size(); ++index) {
    Diagnostic &error = reported[index];
    if (error.id != Diag::UndeclaredName || sources_.text(error.span) != name ||
        certainFixOf(error) || error.fixes.empty())
      continue;
    entry->second = index;
    error.fixes.front().edits.clear();
    error.notes.clear();
  }
  if (!entry->second)
    return;
  Fix &fix = reported[*entry->second].fixes.front();
  if (fix.edits.empty())
    fix.message = "this value is printed with " + printer->second.str();
  fix.edits.push_back({callee.span, printer->second.str()});
  fix.isGuess = name.ends_with("ln") && !rules_.printersEndLines;
}

std::vector<Edit> Checker::spellLength(const Expr &value, Span whole) {
  const auto *array = value.type->as<ArrayType>();
  if (!array)
    return {};
  return {{whole, std::to_string(array->length)}};
}

void Checker::explainMissingField(Diagnostic &error, const FieldExpr &node) {
  const Type *type = node.record->type;
  if (const auto *pointer = type->as<PointerType>())
    explainMismatch(error, *node.record, pointer->target);

  if (llvm::is_contained({"length", "size", "len"}, node.name.text().lower())) {
    Span whole = node.span;
    if (sources_.text({whole.end, whole.end + 2}) == "()")
      whole.end += 2;
    if (std::vector<Edit> edits = spellLength(*node.record, whole); !edits.empty())
      error.help("the length is no field", std::move(edits));
  }

  const auto *record = type->as<RecordType>();
  if (!record || diagnostics_.isSaturated(Diag::NoSuchField))
    return;
  SpellingGuess guess(node.name.text());
  for (const Field &field : record->fields)
    guess.offer(field.name);
  if (!guess.best().empty())
    error.guess("did you mean " + quoted(guess.best()) + "?",
                {{node.name.span, guess.best().str()}});
}

} // namespace pins
