// The parameters of the function whose call is being typed.
//
// Such a call is rarely complete enough to be in the tree, so it is found by its tokens.

#include "Features.h"
#include "NameIndex.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ConvertUTF.h"

using llvm::dyn_cast;

namespace pins::lsp {
namespace {

struct OpenCall {
  /// They end with the name of the function.
  llvm::ArrayRef<LexedToken> tokens;
  /// Which argument the cursor is in, from 0.
  size_t argument = 0;
};

/// Goes back from the cursor to the innermost parenthesis that is still open and follows a name.
std::optional<OpenCall> findOpenCall(const Analysis &analysis, Offset cursor) {
  OpenCall call{analysis.tokensBefore(cursor)};
  size_t closers = 0;
  while (call.tokens.size() >= 2) {
    llvm::StringRef text = analysis.textOf(call.tokens.consume_back().span);
    bool opens = llvm::is_contained({"(", "[", "{"}, text);
    if (llvm::is_contained({")", "]", "}"}, text))
      ++closers;
    else if (opens && closers > 0)
      --closers;
    else if (text == "(" && call.tokens.back().category == "name")
      return call;
    else if (opens)
      call.argument = 0;
    else if (text == "," && closers == 0)
      ++call.argument;
  }
  return std::nullopt;
}

/// What the name that `tokens` end with stands for. Overloads make that several declarations.
std::vector<const Decl *> lookUp(const Analysis &analysis, llvm::ArrayRef<LexedToken> tokens) {
  Span name = tokens.back().span;
  std::vector<const Decl *> found;
  auto consider = [&](const Decl *decl) {
    if (!decl || decl->name.text() != analysis.textOf(name))
      return;
    // An inner declaration hides the outer ones, unless they are overloads in one scope.
    auto isOverload = [&](const Decl *other) {
      const auto *function = dyn_cast<FunDecl>(other);
      return function && function->nextOverload == decl;
    };
    if (llvm::none_of(found, isOverload))
      found.clear();
    found.push_back(decl);
  };

  if (tokens.size() >= 3 && analysis.textOf(tokens.drop_back().back().span) == ".") {
    for (const Decl *owner : lookUp(analysis, tokens.drop_back(2)))
      if (const auto *module = dyn_cast<ModuleDecl>(owner))
        llvm::for_each(module->members(), consider);
    return found;
  }
  const Program &program = analysis.typedTree();
  llvm::for_each(program.predeclared, consider);
  for (auto [scope, decl] : program.names.scopes)
    if (touches(scope, name.begin))
      consider(decl);
  return found;
}

size_t lengthInUtf16(llvm::StringRef text) {
  llvm::SmallVector<llvm::UTF16> units;
  llvm::convertUTF8ToUTF16String(text, units);
  return units.size();
}

json::Value describeSignature(const Client &client, const FunDecl &function,
                              const TypeNotation &notation) {
  std::string label = describe(Symbol::of(function), notation);
  json::Array parameters;
  size_t begin = label.find('(');
  for (const std::string &parameter : describeParameters(function, notation)) {
    begin = label.find(parameter, begin);
    size_t offset = lengthInUtf16(label.substr(0, begin));
    json::Value offsets = json::Array{offset, offset + lengthInUtf16(parameter)};
    parameters.push_back(
        json::Object{{"label", client.takesParameterOffsets ? offsets : json::Value(parameter)}});
    begin += parameter.size();
  }
  return json::Object{{"label", label}, {"parameters", std::move(parameters)}};
}

} // namespace

json::Value helpWithCall(const Client &client, const Analysis &analysis, Offset cursor) {
  std::optional<OpenCall> call = findOpenCall(analysis, cursor);
  if (!call)
    return nullptr;
  Span name = call->tokens.back().span;
  const Occurrence *bound = analysis.names().at(name.begin);
  if (bound && bound->isDeclaration())
    return nullptr;

  std::vector<const FunDecl *> functions;
  for (const Decl *decl : lookUp(analysis, call->tokens))
    if (const auto *function = dyn_cast<FunDecl>(decl))
      functions.push_back(function);
  if (functions.empty())
    return nullptr;

  // Of the overloads with enough parameters, the one that the checker has chosen comes first.
  json::Array signatures;
  std::optional<size_t> active;
  for (const FunDecl *function : functions) {
    bool isChosen = bound && bound->symbol->decl == function;
    if (function->parameters.size() > call->argument && (!active || isChosen))
      active = signatures.size();
    signatures.push_back(describeSignature(client, *function, analysis.typedTree().notation));
  }
  return json::Object{{"signatures", std::move(signatures)},
                      {"activeSignature", active.value_or(0)},
                      {"activeParameter", call->argument}};
}

} // namespace pins::lsp
