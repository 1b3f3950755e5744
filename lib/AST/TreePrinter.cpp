#include "AST/TreePrinter.h"

#include "AST/Routines.h"
#include "Basic/Text.h"
#include "pins/AST/Walk.h"

using llvm::dyn_cast;

namespace pins {
namespace {

/// Deeper nodes show their depth as a number, or a long chain would print gigabytes of spaces.
constexpr unsigned DeepestIndent = 40;

class TreePrinter {
public:
  TreePrinter(llvm::raw_ostream &out, const Program &program, const SourceManager &sources)
      : out_(out), program_(program), sources_(sources) {}

  void printLine(const Node &node, unsigned depth, bool showsSpan) {
    out_.indent(2 * std::min(depth, DeepestIndent));
    if (depth > DeepestIndent)
      out_ << '(' << depth << ") ";
    out_ << nameOf(node.kind);
    if (showsSpan && node.span.isValid())
      out_ << " <" << place(node.span.begin) << '-' << place(node.span.end) << '>';
    if (std::string text = detail(node); !text.empty())
      out_ << ' ' << text;
    if (const Type *type = typeOf(node))
      out_ << " : " << spell(type, program_.notation);
    printBinding(node);
  }

private:
  std::string place(Offset offset) const {
    Position position = sources_.position(offset);
    return std::to_string(position.line) + ":" + std::to_string(position.column);
  }

  std::string detail(const Node &node) const {
    if (const auto *decl = dyn_cast<Decl>(&node))
      return decl->name.text().str();
    if (const auto *name = dyn_cast<NameExpr>(&node))
      return name->identifier->text.str();
    if (const auto *field = dyn_cast<FieldExpr>(&node))
      return field->name.text().str();
    if (!node.span.isValid())
      return "";
    if (const auto *binary = dyn_cast<BinaryExpr>(&node))
      return sources_.text(binary->operatorSpan).str();
    if (const auto *unary = dyn_cast<UnaryExpr>(&node))
      return sources_.text({node.span.begin, unary->operand->span.begin}).take_front().str();
    if (llvm::isa<IntLiteral, CharLiteral, BoolLiteral, RealLiteral, StringLiteral,
                  PrimitiveTypeExpr, NamedTypeExpr>(node))
      return printable(sources_.text(node.span));
    return "";
  }

  static const Type *typeOf(const Node &node) {
    if (const auto *expr = dyn_cast<Expr>(&node))
      return expr->type;
    if (const auto *alias = dyn_cast<TypeDecl>(&node))
      return alias->definition->type;
    if (const auto *decl = dyn_cast<Decl>(&node))
      return decl->type;
    return nullptr;
  }

  void printBinding(const Node &node) {
    const Decl *decl = nullptr;
    if (const auto *name = dyn_cast<NameExpr>(&node))
      decl = name->decl;
    else if (const auto *typeName = dyn_cast<NamedTypeExpr>(&node))
      decl = typeName->decl;
    if (decl && decl->name.span.isValid())
      out_ << " -> " << describeKind(*decl) << " at " << place(decl->name.span.begin);
    if (const auto *call = dyn_cast<CallExpr>(&node); call && call->routine)
      out_ << " -> " << call->routine->symbol;
  }

  llvm::raw_ostream &out_;
  const Program &program_;
  const SourceManager &sources_;
};

} // namespace

void printTree(llvm::raw_ostream &out, const Program &program, const SourceManager &sources) {
  TreePrinter printer(out, program, sources);
  for (const Decl *decl : program.decls)
    walk(*decl, [&](const Node &node, unsigned depth) {
      printer.printLine(node, depth, /*showsSpan=*/true);
      out << '\n';
      return true;
    });
}

std::string describeNode(const Node &node, unsigned depth, const Program &program,
                         const SourceManager &sources) {
  std::string text;
  llvm::raw_string_ostream out(text);
  TreePrinter(out, program, sources).printLine(node, depth, /*showsSpan=*/false);
  return text;
}

} // namespace pins
