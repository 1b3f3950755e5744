#include "CodeGen/Frames.h"

namespace pins {

static void printFields(llvm::raw_ostream &out, const FunctionInfo &function,
                        const TypeNotation &notation) {
  unsigned index = 0;
  if (function.frameHoldsLink)
    out << "    " << index++ << ": link to the frame of " << function.parent->path << '\n';
  for (const VarDecl *variable : function.captured)
    out << "    " << index++ << ": " << variable->name.text() << " : "
        << spell(variable->type, notation) << (variable->isParameter() ? " (parameter)\n" : "\n");
}

void printFrames(llvm::raw_ostream &out, const Program &program) {
  Frames frames(program.decls);
  for (const FunctionInfo &function : frames.functions()) {
    out << "function " << function.path << "\n  depth: " << function.depth << '\n';
    out << "  link: " << (function.takesLink() ? "frame of " + function.parent->path : "none")
        << '\n';
    out << (function.hasFrame() ? "  frame:\n" : "  frame: none\n");
    printFields(out, function, program.notation);
  }
}

} // namespace pins
