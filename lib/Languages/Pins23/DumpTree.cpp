#include "Languages/Pins23/Dumps.h"

#include "Languages/Pins23/CourseFrames.h"
#include "Sema/Constants.h"
#include "pins/AST/Walk.h"

#include "llvm/ADT/StringExtras.h"

using llvm::cast;
using llvm::dyn_cast;

namespace pins::pins23 {
namespace {

/// The limit on a dump. Indentation makes its size quadratic for a long chain `a + b + ...`.
constexpr size_t MostBytes = size_t{256} << 20;

/// In the order of BinaryOp and UnaryOp.
constexpr std::array BinaryNames{"ADD", "SUB", "MUL", "DIV", "MOD", "AND", "OR",
                                 "EQ",  "NEQ", "LT",  "GT",  "LEQ", "GEQ"};
static_assert(BinaryNames.size() == static_cast<size_t>(BinaryOp::GreaterEqual) + 1);
constexpr std::array UnaryNames{"ADD", "SUB", "NOT"};

std::string atomName(TypeKind kind) {
  switch (kind) {
  case TypeKind::Int:
    return "int";
  case TypeKind::Bool:
    return "log";
  case TypeKind::String:
    return "str";
  default:
    return "void";
  }
}

void appendType(std::string &text, const Type *type) {
  if (const auto *array = type->as<ArrayType>()) {
    text += "ARR(" + std::to_string(array->length) + ",";
    appendType(text, array->element);
    text += ')';
  } else if (const auto *function = type->as<FunctionType>()) {
    for (size_t index = 0; index < function->parameters.size() && text.size() <= MostBytes;
         ++index) {
      text += index == 0 ? "(" : ", ";
      appendType(text, function->parameters[index]);
    }
    text += ") -> ";
    appendType(text, function->result);
  } else {
    text += atomName(type->underlying->kind);
  }
}

std::string typeName(const Type *type) {
  std::string text;
  appendType(text, type);
  return text;
}

const Type *typeOf(const Node &node) {
  if (const auto *decl = dyn_cast<Decl>(&node))
    return decl->type;
  if (const auto *type = dyn_cast<TypeExpr>(&node))
    return type->type;
  return cast<Expr>(node).type;
}

const Decl *definitionOf(const Node &node) {
  if (const auto *type = dyn_cast<NamedTypeExpr>(&node))
    return type->decl;
  if (const auto *call = dyn_cast<CallExpr>(&node))
    return namedDecl(call->callee);
  const auto *name = dyn_cast<NameExpr>(&node);
  return name ? name->decl : nullptr;
}

struct Heading {
  llvm::StringRef kind;
  std::string detail = "";
};

Heading headingOf(const Node &node, const SourceFile &file) {
  switch (node.kind) {
  case NodeKind::TypeDecl:
    return {"TypeDef", cast<Decl>(node).name.text().str()};
  case NodeKind::VarDecl:
    return {cast<VarDecl>(node).isParameter() ? "Parameter" : "VarDef",
            cast<Decl>(node).name.text().str()};
  case NodeKind::FunDecl:
    return {"FunDef", cast<Decl>(node).name.text().str()};
  case NodeKind::PrimitiveTypeExpr:
    return {"Atom", llvm::StringRef(atomName(cast<PrimitiveTypeExpr>(node).primitive)).upper()};
  case NodeKind::NamedTypeExpr:
    return {"TypeName", file.text(node.span).str()};
  case NodeKind::ArrayTypeExpr:
    return {"Array"};
  case NodeKind::IntLiteral:
    return {"Literal", "INT(" + file.text(node.span).str() + ")"};
  case NodeKind::BoolLiteral:
    return {"Literal", "LOG(" + file.text(node.span).str() + ")"};
  case NodeKind::StringLiteral:
    return {"Literal", "STR(" + cast<StringLiteral>(node).value.str() + ")"};
  case NodeKind::NameExpr:
    return {"Name", file.text(node.span).str()};
  case NodeKind::CallExpr:
    return {"Call", file.text(cast<CallExpr>(node).callee->span).str()};
  case NodeKind::UnaryExpr:
    return {"Unary", UnaryNames[static_cast<size_t>(cast<UnaryExpr>(node).op)]};
  case NodeKind::BinaryExpr:
    return {"Binary", BinaryNames[static_cast<size_t>(cast<BinaryExpr>(node).op)]};
  case NodeKind::IndexExpr:
    return {"Binary", "ARR"};
  case NodeKind::AssignExpr:
    return {"Binary", "ASSIGN"};
  case NodeKind::IfExpr:
    return {"IfThenElse"};
  case NodeKind::WhileExpr:
    return {"While"};
  case NodeKind::ForExpr:
    return {"For"};
  case NodeKind::ScopeExpr:
    return {"Where"};
  default:
    return {"Block"};
  }
}

class TreeDumper {
public:
  TreeDumper(const Program &program, const SourceFile &file, TreeDump kind)
      : file_(file), kind_(kind) {
    if (kind == TreeDump::Frames)
      frameNotes_ = describeCourseFrames(program);
    addDefinitions(program.decls, 0);
  }

  llvm::Expected<std::string> dump() && {
    while (!pending_.empty() && text_.size() <= MostBytes) {
      auto [node, level] = pending_.back();
      pending_.pop_back();
      addNode(*node, level);
    }
    if (text_.size() > MostBytes)
      return llvm::createStringError("the dump is larger than the limit of 256 MiB");
    return std::move(text_);
  }

private:
  void addLine(size_t level, const llvm::Twine &line) {
    text_.append(2 * level, ' ');
    text_ += line.str() + '\n';
  }

  /// `pending_` is a stack, so the nodes are pushed in reverse to be dumped in order.
  template <typename Nodes>
  void schedule(const Nodes &nodes, size_t level) {
    for (const Node *node : llvm::reverse(nodes))
      pending_.emplace_back(node, level);
  }

  void addDefinitions(llvm::ArrayRef<Decl *> decls, size_t level) {
    addLine(level, "Defs " + formatSpan(decls.front()->span.through(decls.back()->span), file_));
    schedule(decls, level + 1);
  }

  void addNode(const Node &node, size_t level) {
    if (const auto *failure = dyn_cast<FailExpr>(&node))
      return addNode(*failure->original, level);
    Heading heading = headingOf(node, file_);
    addLine(level, heading.kind + " " + formatSpan(node.span, file_) +
                       (heading.detail.empty() ? "" : ": ") + heading.detail);
    addNotes(node, level + 1);
    addChildren(node, level + 1);
  }

  void addNotes(const Node &node, size_t level) {
    if (const Decl *definition = kind_ >= TreeDump::Names ? definitionOf(node) : nullptr)
      addLine(level, "# defined at: " + formatSpan(definition->span, file_));
    if (kind_ >= TreeDump::Types)
      addLine(level, "# typed as: " + typeName(typeOf(node)));
    if (auto note = frameNotes_.find(dyn_cast<Decl>(&node)); note != frameNotes_.end())
      addLine(level, "# " + note->second);
  }

  void addChildren(const Node &node, size_t level) {
    if (const auto *array = dyn_cast<ArrayTypeExpr>(&node)) {
      llvm::StringRef digits = file_.text(plainIntLiteral(*array->length)->span).ltrim('0');
      addLine(level, "[" + (digits.empty() ? "0" : digits) + "]");
      pending_.emplace_back(array->element, level);
    } else if (const auto *scope = dyn_cast<ScopeExpr>(&node)) {
      pending_.emplace_back(scope->body, level);
      addDefinitions(scope->decls, level);
    } else if (const auto *call = dyn_cast<CallExpr>(&node)) {
      schedule(call->arguments, level);
    } else {
      llvm::SmallVector<const Node *> children;
      forEachChild(node, [&](const Node &child) { children.push_back(&child); });
      schedule(children, level);
    }
  }

  const SourceFile &file_;
  TreeDump kind_;
  llvm::DenseMap<const Decl *, std::string> frameNotes_;
  std::vector<std::pair<const Node *, size_t>> pending_;
  std::string text_;
};

} // namespace

llvm::Expected<std::string> dumpTree(const Program &program, const SourceManager &sources,
                                     TreeDump kind) {
  return TreeDumper(program, sources.files().front(), kind).dump();
}

} // namespace pins::pins23
