#include "Languages/Pins23/CourseFrames.h"

#include "pins/AST/Walk.h"

#include "llvm/Support/FormatVariadic.h"

using llvm::dyn_cast;
using llvm::formatv;

namespace pins::pins23 {
namespace {

constexpr uint64_t WordBytes = 4;

uint64_t sizeOf(const Type *type) {
  const auto *array = type->as<ArrayType>();
  return array ? array->length * sizeOf(array->element) : WordBytes;
}

class FrameDescriber {
public:
  llvm::DenseMap<const Decl *, std::string> describe(const Program &program) && {
    for (const Decl *decl : program.decls) {
      if (const auto *function = dyn_cast<FunDecl>(decl))
        describeFunction(*function, 1);
      else if (llvm::isa<VarDecl>(decl))
        notes_[decl] = formatv("accessed as: Global: size[{0}],label[{1}]", sizeOf(decl->type),
                               decl->name.text());
    }
    return std::move(notes_);
  }

private:
  void describeFunction(const FunDecl &function, unsigned level) {
    std::string label =
        level == 1 ? function.name.text().str() : formatv("L[{0}]", nextLabel_++).str();
    // The first word is the static link.
    uint64_t parameters = WordBytes;
    for (const VarDecl *parameter : function.parameters) {
      notes_[parameter] =
          formatv("accessed as: Parameter: size[4],offset[{0}],sl[{1}]", parameters, level);
      parameters += WordBytes;
    }

    uint64_t locals = 0;
    uint64_t arguments = 0;
    walk(*function.body, [&](const Node &node, unsigned) {
      if (const auto *call = dyn_cast<CallExpr>(&node))
        arguments = std::max(arguments, WordBytes * (1 + call->arguments.size()));
      if (const auto *inner = dyn_cast<FunDecl>(&node))
        describeFunction(*inner, level + 1);
      if (const auto *variable = dyn_cast<VarDecl>(&node)) {
        uint64_t size = sizeOf(variable->type);
        locals += size;
        notes_[variable] = formatv("accessed as: Local: size[{0}],offset[{1}],sl[{2}]", size,
                                   -static_cast<int64_t>(locals), level);
      }
      return !llvm::isa<Decl>(node);
    });

    notes_[&function] =
        formatv("framed as: FRAME [{0}]: "
                "level={1},locals_size={2},arguments_size={3},parameters_size={4},size={5}",
                label, level, locals, arguments, parameters,
                locals + WordBytes + std::max(WordBytes, arguments));
  }

  llvm::DenseMap<const Decl *, std::string> notes_;
  unsigned nextLabel_ = 0;
};

} // namespace

llvm::DenseMap<const Decl *, std::string> describeCourseFrames(const Program &program) {
  return FrameDescriber().describe(program);
}

} // namespace pins::pins23
