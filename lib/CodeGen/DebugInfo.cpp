#include "CodeGen/DebugInfo.h"

#include "CodeGen/SourceMarks.h"

#include "llvm/IR/Module.h"
#include "llvm/Support/FileSystem.h"

namespace dwarf = llvm::dwarf;

namespace pins {

static llvm::DICompileUnit::DebugEmissionKind emissionKindFor(const LoweringOptions &options) {
  if (options.debugInfo)
    return llvm::DICompileUnit::FullDebug;
  return options.marksSources ? llvm::DICompileUnit::LineTablesOnly : llvm::DICompileUnit::NoDebug;
}

DebugInfo::DebugInfo(llvm::Module &module, const Program &program, const SourceManager &sources,
                     const LoweringOptions &options)
    : program_(program), sources_(sources), isOptimized_(options.optimize),
      isForDebugger_(options.debugInfo), encodesSpans_(options.marksSources && !options.debugInfo),
      builder_(module) {
  // We use DWARF 4, because GNU ld merges strings that share a suffix, and llvm-dwarfdump rejects
  // that in the string table of DWARF 5.
  module.addModuleFlag(llvm::Module::Max, "Dwarf Version", 4);
  module.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);
  // DWARF has no language code for these languages. Claiming to be C lets a debugger evaluate
  // expressions. We emit no name index: gdb would assume that it covers the whole executable, and
  // miss the names in other object files.
  unit_ = builder_.createCompileUnit(
      llvm::DISourceLanguageName(dwarf::DW_LANG_C11), fileOf({}), "pinsc", isOptimized_,
      /*Flags=*/"", /*RV=*/0, /*SplitName=*/"", emissionKindFor(options), /*DWOId=*/0,
      /*SplitDebugInlining=*/true, /*DebugInfoForProfiling=*/false,
      llvm::DICompileUnit::DebugNameTableKind::None);
}

llvm::DIFile *DebugInfo::fileOf(Span span) {
  const SourceFile &source =
      span.isValid() ? sources_.fileAt(span.begin) : sources_.files().front();
  llvm::DIFile *&file = files_[&source];
  if (!file) {
    llvm::SmallString<128> directory;
    if (llvm::sys::fs::current_path(directory))
      directory = ".";
    file = builder_.createFile(source.name(), directory);
  }
  return file;
}

Position DebugInfo::positionOf(Span span) const {
  if (encodesSpans_)
    return encodeAsPosition(span);
  return span.isValid() ? sources_.position(span.begin) : Position{};
}

llvm::DILocation *DebugInfo::locate(Span span, llvm::DIScope *scope) const {
  Position position = positionOf(span);
  return llvm::DILocation::get(scope->getContext(), position.line, position.column, scope);
}

llvm::DIScope *DebugInfo::describeFunction(const FunDecl &decl, llvm::Function &function) {
  auto flags = llvm::DISubprogram::toSPFlags(function.hasLocalLinkage(), /*IsDefinition=*/true,
                                             isOptimized_, llvm::DISubprogram::SPFlagNonvirtual,
                                             /*IsMainSubprogram=*/&decl == program_.entry);
  llvm::DIFile *file = fileOf(decl.body->span);
  unsigned line = positionOf(decl.isProgramBody ? decl.body->span : decl.name.span).line;
  // With no linkage name, a debugger shows and accepts the name from the source.
  llvm::DISubprogram *subprogram = builder_.createFunction(
      file, decl.name.text(), /*LinkageName=*/"", file, line,
      createSignature(*decl.type->as<FunctionType>()), line, llvm::DINode::FlagPrototyped, flags);
  function.setSubprogram(subprogram);
  return subprogram;
}

llvm::DIScope *DebugInfo::describeScope(const Expr &scope, llvm::DIScope *parent) {
  Position position = positionOf(scope.span);
  return builder_.createLexicalBlock(parent, parent->getFile(), position.line, position.column);
}

void DebugInfo::describeLocal(const VarDecl &variable, unsigned argumentNumber, Storage storage,
                              llvm::DIScope *scope, llvm::BasicBlock *block) {
  if (!isForDebugger_ || variable.type->isVoid() || !variable.name.span.isValid())
    return;
  llvm::StringRef name = variable.name.text();
  unsigned line = positionOf(variable.name.span).line;
  llvm::DIType *type = typeOf(variable.type);
  llvm::DILocalVariable *local =
      argumentNumber
          ? builder_.createParameterVariable(scope, name, argumentNumber, scope->getFile(), line,
                                             type, /*AlwaysPreserve=*/true)
          : builder_.createAutoVariable(scope, name, scope->getFile(), line, type,
                                        /*AlwaysPreserve=*/true);

  llvm::SmallVector<uint64_t> steps;
  if (storage.holdsLink)
    steps.push_back(dwarf::DW_OP_deref);
  if (storage.offset)
    steps.append({dwarf::DW_OP_plus_uconst, storage.offset});
  if (storage.holdsAddress)
    steps.push_back(dwarf::DW_OP_deref);
  builder_.insertDeclare(storage.slot, local, builder_.createExpression(steps),
                         locate(variable.name.span, scope), block);
}

void DebugInfo::describeGlobal(const VarDecl &variable, llvm::GlobalVariable &global,
                               bool holdsAddress) {
  if (!isForDebugger_ || variable.type->isVoid() || !variable.name.span.isValid())
    return;
  llvm::DIExpression *steps =
      holdsAddress ? builder_.createExpression({dwarf::DW_OP_deref}) : nullptr;
  global.addDebugInfo(builder_.createGlobalVariableExpression(
      unit_, variable.name.text(), /*LinkageName=*/"", fileOf(variable.name.span),
      positionOf(variable.name.span).line, typeOf(variable.type), global.hasLocalLinkage(),
      /*isDefined=*/true, steps));
}

void DebugInfo::finish() {
  while (!recordsWithoutFields_.empty()) {
    auto [record, composite] = recordsWithoutFields_.back();
    recordsWithoutFields_.pop_back();
    describeFields(*record, composite);
  }
  builder_.finalize();
}

} // namespace pins
