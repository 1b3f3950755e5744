#include "pins/AST/Decl.h"
#include "pins/AST/Type.h"

#include "llvm/ADT/StringExtras.h"

using llvm::cast;

namespace pins {
namespace {

constexpr size_t MostCharacters = 100;

class TypePrinter {
public:
  explicit TypePrinter(const TypeNotation &notation) : notation_(notation) {}

  std::string spell(const Type *type) {
    print(type);
    return isFull() ? text_.substr(0, MostCharacters) + "..." : text_;
  }

private:
  bool isFull() const { return text_.size() > MostCharacters; }
  void add(llvm::StringRef text) { text_ += text.take_front(MostCharacters + 1); }

  void print(const Type *type) {
    if (isFull())
      return;
    switch (type->kind) {
    case TypeKind::Named:
      return add(cast<NamedType>(type)->decl->name.text());
    case TypeKind::Pointer:
      add(notation_.pointer.before);
      print(cast<PointerType>(type)->target);
      return add(notation_.pointer.after);
    case TypeKind::Array:
      return printArray(*cast<ArrayType>(type));
    case TypeKind::Record:
      return printRecord(*cast<RecordType>(type));
    case TypeKind::Map:
    case TypeKind::Stack:
      return printContainer(*cast<ContainerType>(type));
    case TypeKind::Function:
      return printFunction(*cast<FunctionType>(type));
    default:
      return add(cast<PrimitiveType>(type)->name);
    }
  }

  void printArray(const ArrayType &array) {
    add(array.isInnerDimension && !text_.empty() ? ", " : notation_.array.before);
    if (notation_.betweenBounds.empty())
      add(std::to_string(array.length));
    else
      add(std::to_string(array.firstIndex) + notation_.betweenBounds.str() +
          std::to_string(array.firstIndex + static_cast<int64_t>(array.length) - 1));
    const auto *inner = llvm::dyn_cast<ArrayType>(array.element);
    if (!inner || !inner->isInnerDimension)
      add(notation_.array.after);
    print(array.element);
  }

  void printContainer(const ContainerType &container) {
    add(container.key ? "map of " : "stack of ");
    if (container.key) {
      print(container.key);
      add(", ");
    }
    print(container.element);
  }

  void printRecord(const RecordType &record) {
    const TypeNotation::Around &around = record.isUnion ? notation_.unionRecord : notation_.record;
    add(around.before);
    llvm::ListSeparator separator(notation_.betweenFields);
    for (const Field &field : record.fields.take_front(MostCharacters)) {
      add(separator);
      add(field.name);
      add(": ");
      print(field.type);
    }
    add(around.after);
  }

  void printFunction(const FunctionType &function) {
    add("(");
    llvm::ListSeparator comma;
    for (const Type *parameter : function.parameters.take_front(MostCharacters)) {
      add(comma);
      print(parameter);
    }
    add("): ");
    print(function.result);
  }

  const TypeNotation &notation_;
  std::string text_;
};

} // namespace

std::string spell(const Type *type, const TypeNotation &notation) {
  return TypePrinter(notation).spell(type);
}

} // namespace pins
