#include "Languages/Predeclared.h"

namespace pins {

static VarDecl *makeParameter(Program &program, PredeclaredFunction::Parameter parameter) {
  TypeExpr *type = program.make<PrimitiveTypeExpr>({}, parameter.type);
  if (parameter.isPointer)
    type = program.make<PointerTypeExpr>({}, type);
  return program.make<VarDecl>({}, type, VarRole::ValueParameter);
}

void predeclare(Program &program, llvm::ArrayRef<PredeclaredFunction> library) {
  for (const PredeclaredFunction &function : library) {
    llvm::SmallVector<VarDecl *> parameters;
    for (PredeclaredFunction::Parameter parameter : function.parameters)
      if (parameter.type != TypeKind::Error)
        parameters.push_back(makeParameter(program, parameter));
    auto *decl =
        program.makeDecl<FunDecl>({}, {program.intern(function.name), {}}, program.save(parameters),
                                  program.make<PrimitiveTypeExpr>({}, function.result));
    decl->routine = function.routine;
    program.predeclared.push_back(decl);
  }
}

} // namespace pins
