#include "pins/CodeGen/Frames.h"

#include "CodeGen/ModuleSetup.h"
#include "CodeGen/TypeLowering.h"

#include "llvm/IR/Module.h"

namespace pins {

static Frame describe(const FunctionInfo &function, TypeLowering &types,
                      const llvm::DataLayout &dataLayout) {
  const llvm::StructLayout &layout = *dataLayout.getStructLayout(types.frameType(function));
  Frame frame{.function = function.decl,
              .path = function.path,
              .depth = function.depth,
              .takesLink = function.takesLink(),
              .holdsLink = function.frameHoldsLink,
              .captured = {},
              .size = layout.getSizeInBytes()};
  for (const VarDecl *variable : function.captured)
    frame.captured.push_back({variable, layout.getElementOffset(types.indexInFrame(*variable)),
                              dataLayout.getTypeAllocSize(types.slotType(*variable)),
                              types.slotHoldsAddress(*variable)});
  return frame;
}

llvm::Expected<std::vector<Frame>> describeFrames(const Frontend &frontend, bool checks) {
  if (llvm::Error error = requireValidProgram(frontend))
    return error;
  llvm::LLVMContext context;
  std::unique_ptr<llvm::Module> module = createModule(context, hostTarget());
  FrameAnalysis analysis(frontend.program().decls);
  GuardedVariables guarded =
      checks ? GuardedVariables(analysis, frontend.program().entry != nullptr) : GuardedVariables();
  TypeLowering types(context, guarded);
  std::vector<Frame> frames;
  for (const FunctionInfo &function : analysis.functions())
    frames.push_back(describe(function, types, module->getDataLayout()));
  return frames;
}

static void printFields(llvm::raw_ostream &out, const Frame &frame, llvm::StringRef parentPath,
                        const TypeNotation &notation) {
  unsigned index = 0;
  if (frame.holdsLink)
    out << "    " << index++ << ": link to the frame of " << parentPath << '\n';
  for (const CapturedVariable &field : frame.captured)
    out << "    " << index++ << ": " << field.variable->name.text() << " : "
        << spell(field.variable->type, notation)
        << (field.variable->isParameter() ? " (parameter)\n" : "\n");
}

void printFrames(llvm::raw_ostream &out, llvm::ArrayRef<Frame> frames,
                 const TypeNotation &notation) {
  llvm::DenseMap<const FunDecl *, llvm::StringRef> paths;
  for (const Frame &frame : frames) {
    paths[frame.function] = frame.path;
    llvm::StringRef parentPath = paths.lookup(frame.function->owner);
    out << "function " << frame.path << "\n  depth: " << frame.depth << '\n';
    out << "  link: " << (frame.takesLink ? "frame of " + parentPath.str() : "none") << '\n';
    out << (frame.size > 0 ? "  frame:\n" : "  frame: none\n");
    printFields(out, frame, parentPath, notation);
  }
}

} // namespace pins
