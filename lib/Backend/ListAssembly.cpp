// Picks from assembly what a reader cares about, and ties each line to its source.

#include "AST/Symbols.h"
#include "Backend/Listing.h"
#include "CodeGen/SourceMarks.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Module.h"

using llvm::StringRef;

namespace pins {
namespace {

constexpr auto DataDirectives =
    std::to_array<StringRef>({".ascii", ".asciz", ".byte", ".comm", ".hword", ".long", ".quad",
                              ".short", ".word", ".xword", ".zero"});
/// Nothing jumps to these labels. They mark places for the debug information.
constexpr auto UnusedLabels = std::to_array<StringRef>({".Ltmp", ".Lfunc_", ".Lsec_end"});

constexpr size_t MnemonicWidth = 7;

/// Whether the directive `.section name` starts a table that is no part of the program itself.
bool isHiddenSection(StringRef name) {
  return name.contains(".debug_") || name.contains(symbols::FunctionTableSection);
}

/// Takes the operands of `.loc`: a file, a line and a column.
Span spanOfLocation(StringRef operands) {
  llvm::SmallVector<StringRef> numbers;
  llvm::SplitString(operands, numbers);
  Position position{0, 0};
  bool isValid = numbers.size() >= 3 && llvm::to_integer(numbers[1], position.line) &&
                 llvm::to_integer(numbers[2], position.column) && position.line != 0;
  return isValid ? decodePosition(position) : Span();
}

/// LLVM indents everything but labels, and puts a tab between a mnemonic and its operands.
class AssemblyLister {
public:
  explicit AssemblyLister(const llvm::Module &module)
      : module_(module), comment_(module.getTargetTriple().isX86() ? "#" : "//") {}

  std::vector<ListedLine> list(StringRef assembly) && {
    for (StringRef line : llvm::split(assembly, '\n')) {
      StringRef text = line.trim();
      if (text.empty() || text.starts_with(comment_))
        continue;
      auto [word, operands] = llvm::getToken(text);
      if (!line.starts_with("\t"))
        addLabel(word.rtrim(':'));
      else if (word.starts_with("."))
        addDirective(word, operands.trim());
      else
        addStatement(word, operands.split(comment_).first.trim());
    }
    return std::move(lines_);
  }

private:
  void addLabel(StringRef label) {
    auto isPrefix = [&](StringRef prefix) {
      return label.starts_with(prefix);
    };
    if (isHidden_ || llvm::any_of(UnusedLabels, isPrefix))
      return;
    bool isBlock = label.starts_with(".LBB");
    if (!isBlock)
      startSymbol(label);
    lines_.push_back({label.str() + ":", isBlock ? Span() : span_});
  }

  void startSymbol(StringRef name) {
    const auto *global = llvm::dyn_cast_or_null<llvm::GlobalObject>(module_.getNamedValue(name));
    span_ = global ? sourceMarkOf(*global).span : Span();
    if (!lines_.empty())
      lines_.emplace_back();
  }

  void addDirective(StringRef directive, StringRef operands) {
    if (directive == ".loc")
      span_ = spanOfLocation(operands);
    else if (llvm::is_contained({".section", ".text", ".data", ".bss"}, directive))
      isHidden_ = isHiddenSection(operands);
    if (isHidden_ || !llvm::is_contained(DataDirectives, directive))
      return;
    if (directive == ".comm")
      startSymbol(operands.split(',').first);
    bool isText = operands.starts_with("\"");
    addStatement(directive, isText ? operands : operands.split(comment_).first.trim());
  }

  void addStatement(StringRef word, StringRef operands) {
    std::string text = "    " + word.str();
    if (!operands.empty())
      text += std::string(MnemonicWidth - std::min(word.size(), MnemonicWidth) + 1, ' ');
    text += operands;
    llvm::replace(text, '\t', ' ');
    lines_.push_back({std::move(text), span_});
  }

  const llvm::Module &module_;
  /// What starts a comment on this target.
  StringRef comment_;
  std::vector<ListedLine> lines_;
  Span span_;
  bool isHidden_ = false;
};

} // namespace

std::vector<ListedLine> listAssembly(StringRef assembly, const llvm::Module &module) {
  return AssemblyLister(module).list(assembly);
}

} // namespace pins
