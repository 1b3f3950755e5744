// Writes a module's import file. Object files record a hash of this text (see docs/modules.md), so
// an unchanged module must always give the same text. Any change to what is written here needs a
// new version of that record's format.

#include "Languages/Abba/Abba.h"

#include "llvm/ADT/StringExtras.h"

using llvm::dyn_cast;

namespace pins::abba {
namespace {

class ImportFileWriter {
public:
  explicit ImportFileWriter(const ModuleDecl &module) : module_(module), out_(text_) {}

  std::string write(llvm::ArrayRef<const TypeDecl *> synthesizedTypes) && {
    bool isC = module_.origin == ModuleDecl::Origin::CImportFile;
    out_ << "extern " << (isC ? "\"C\" " : "") << "module " << module_.name.text() << '\n';
    auto nameOf = [](const ModuleDecl::Import &import) {
      return import.name.text();
    };
    if (!module_.imports.empty())
      out_ << "    uses " << llvm::join(llvm::map_range(module_.imports, nameOf), ", ") << ";\n";

    writeAll<TypeDecl>();
    for (const TypeDecl *type : synthesizedTypes)
      writeMember(*type);
    writeAll<VarDecl>();
    writeAll<FunDecl>();
    out_ << "end.\n";
    return std::move(text_);
  }

private:
  template <typename Kind>
  void writeAll() {
    for (const Decl *member : module_.members())
      if (const auto *decl = dyn_cast<Kind>(member))
        writeMember(*decl);
  }

  void writeMember(const TypeDecl &decl) {
    out_ << "    type " << decl.name.text() << " is ";
    writeType(llvm::cast<NamedType>(decl.type)->target);
    out_ << ";\n";
  }

  void writeMember(const VarDecl &variable) {
    out_ << "    " << variable.name.text() << " : "
         << (variable.access == Access::ReadOnly ? "const " : "");
    writeType(variable.type);
    out_ << " internal \"" << variable.symbol->text << "\";";
    if (variable.knownValue)
      out_ << " {*= " << *variable.knownValue << " *}";
    out_ << '\n';
  }

  void writeMember(const FunDecl &routine) {
    bool isProcedure = routine.resultType()->isVoid();
    out_ << (isProcedure ? "    procedure " : "    function ") << routine.name.text();
    for (const VarDecl *parameter : routine.parameters) {
      out_ << (parameter == routine.parameters.front() ? "(" : "; ") << modeOf(*parameter)
           << parameter->name.text() << " : ";
      writeType(parameter->type);
    }
    out_ << (routine.parameters.empty() ? "" : ")") << (isProcedure ? "" : " returns ");
    if (!isProcedure)
      writeType(routine.resultType());
    out_ << " internal \"" << routine.symbol->text << "\";\n";
  }

  static llvm::StringRef modeOf(const VarDecl &parameter) {
    if (parameter.role == VarRole::ReferenceParameter)
      return parameter.access == Access::WriteOnly ? "out " : "in out ";
    return parameter.access == Access::ReadOnly ? "in " : "";
  }

  void writeType(const Type *type) {
    if (const auto *named = dyn_cast<NamedType>(type)) {
      // A type's symbol is its qualified name.
      auto [module, name] = named->decl->symbol->text.split('.');
      out_ << (module == module_.name.text() ? name : named->decl->symbol->text);
    } else if (const auto *pointer = dyn_cast<PointerType>(type)) {
      writeType(pointer->target);
      out_ << " pointer";
    } else if (const auto *array = dyn_cast<ArrayType>(type)) {
      writeVector(*array);
    } else if (const auto *record = dyn_cast<RecordType>(type)) {
      writeRecord(*record);
    } else if (const auto *container = dyn_cast<ContainerType>(type)) {
      writeContainer(*container);
    } else {
      out_ << llvm::cast<PrimitiveType>(type)->name;
    }
  }

  void writeVector(const ArrayType &array) {
    out_ << (array.isInnerDimension ? ", " : "vector [") << array.firstIndex << " ... "
         << array.firstIndex + static_cast<int64_t>(array.length) - 1;
    if (!llvm::isa<ArrayType>(array.element))
      out_ << "] of ";
    writeType(array.element);
  }

  void writeRecord(const RecordType &record) {
    out_ << "record ";
    llvm::ListSeparator semicolon("; ");
    for (const Field &field : record.fields) {
      out_ << semicolon << field.name << " : ";
      writeType(field.type);
    }
    out_ << " end";
  }

  void writeContainer(const ContainerType &container) {
    out_ << (container.key ? "map of " : "stack of ");
    if (container.key) {
      writeType(container.key);
      out_ << ", ";
    }
    writeType(container.element);
  }

  const ModuleDecl &module_;
  std::string text_;
  llvm::raw_string_ostream out_;
};

} // namespace

std::string writeImportFile(const ModuleDecl &module,
                            llvm::ArrayRef<const TypeDecl *> synthesizedTypes) {
  return ImportFileWriter(module).write(synthesizedTypes);
}

} // namespace pins::abba
