// Prints IR line by line, and ties each line to its source.

#include "Backend/Listing.h"
#include "Basic/Text.h"
#include "CodeGen/SourceMarks.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/IR/AssemblyAnnotationWriter.h"
#include "llvm/IR/DebugInfo.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/FormattedStream.h"
#include "llvm/Transforms/Utils/Cloning.h"

using llvm::StringRef;

namespace pins {
namespace {

/// A comment quotes no more of a line, so that the IR grows in proportion to the source.
constexpr size_t LongestQuote = 120;

/// Finds the lines of the source files by their numbers.
class SourceLines {
public:
  explicit SourceLines(const SourceManager &sources) : sources_(sources) {
    for (const SourceFile &file : sources.files()) {
      filesByName_[file.name()] = &file;
      std::vector<Span> &lines = linesByFile_[&file];
      Offset begin = file.span().begin;
      for (StringRef line : llvm::split(file.text(), '\n')) {
        lines.push_back({begin, begin + static_cast<Offset>(line.size())});
        begin = lines.back().end + 1;
      }
    }
  }

  /// Invalid if there is no such line.
  Span find(StringRef fileName, unsigned number) const {
    auto lines = linesByFile_.find(filesByName_.lookup(fileName));
    bool exists = lines != linesByFile_.end() && number >= 1 && number <= lines->second.size();
    return exists ? lines->second[number - 1] : Span();
  }

  Span lineAt(Offset offset) const {
    const std::vector<Span> &lines = linesByFile_.at(&sources_.fileAt(offset));
    return *llvm::partition_point(lines, [&](Span line) { return line.end < offset; });
  }

  /// The text of `line` after its number. With several files, it names the file too.
  std::string quote(Span line) const {
    const SourceFile &file = sources_.fileAt(line.begin);
    StringRef whole = file.text(line).trim();
    std::string text = whole.take_front(LongestQuote).str();
    llvm::replace(text, '\t', ' ');
    std::string place = sources_.files().size() > 1 ? printable(file.name()) + ":" : "line ";
    return place + std::to_string(file.position(line.begin).line) + ": " + printable(text) +
           (whole.size() > LongestQuote ? "..." : "");
  }

private:
  const SourceManager &sources_;
  llvm::StringMap<const SourceFile *> filesByName_;
  llvm::DenseMap<const SourceFile *, std::vector<Span>> linesByFile_;
};

/// LLVM's printer calls this back, so that it can add comments and see which line prints what.
class Annotator : public llvm::AssemblyAnnotationWriter {
public:
  Annotator(const SourceManager &sources, bool addsComments)
      : lines_(sources), addsComments_(addsComments) {}

  /// Moves what the module knows about its sources into this object.
  void takeMarksFrom(llvm::Module &module) {
    hasTrueLines_ = isForDebugger(module);
    for (llvm::GlobalObject &global : module.global_objects())
      takeMark(global);
    for (llvm::Function &function : module)
      for (llvm::Instruction &instruction : llvm::instructions(function))
        takeMark(instruction);
  }

  std::vector<ListedLine> print(const llvm::Module &module) {
    std::string text;
    llvm::raw_string_ostream out(text);
    module.print(out, this);

    std::vector<ListedLine> lines;
    unsigned number = 0;
    for (StringRef line : llvm::split(StringRef(text).rtrim('\n'), '\n')) {
      auto frame = frames_.find(line.split(" = type ").first);
      if (frame == frames_.end()) {
        lines.push_back({line.str(), spansByLine_.lookup(number)});
      } else {
        const SourceMark &mark = frame->second;
        lines.push_back(
            {(line + (addsComments_ ? " ; " + mark.fields.str() : "")).str(), mark.span});
      }
      ++number;
    }
    return lines;
  }

  void emitFunctionAnnot(const llvm::Function *function,
                         llvm::formatted_raw_ostream &out) override {
    lastQuoted_ = {};
    Span span = spans_.lookup(function);
    addComment(span, "", out);
    // The printer may put a comment about the attributes between here and the definition.
    spansByLine_[out.getLine()] = spansByLine_[out.getLine() + 1] = span;
  }

  void emitInstructionAnnot(const llvm::Instruction *instruction,
                            llvm::formatted_raw_ostream &out) override {
    // The slots all stand at the top of the function, and their names say enough.
    if (!llvm::isa<llvm::AllocaInst>(instruction))
      addComment(spans_.lookup(instruction), "  ", out);
  }

  /// Is called at the end of the line of each instruction and global variable.
  void printInfoComment(const llvm::Value &value, llvm::formatted_raw_ostream &out) override {
    spansByLine_[out.getLine()] = spans_.lookup(&value);
  }

private:
  void takeMark(llvm::Value &value) {
    SourceMark mark = sourceMarkOf(value);
    removeSourceMark(value);
    const auto *instruction = llvm::dyn_cast<llvm::Instruction>(&value);
    spans_[&value] = instruction && !mark.span.isValid() ? spanOf(*instruction) : mark.span;
    if (mark.fields.empty())
      return;
    std::string typeName;
    llvm::raw_string_ostream out(typeName);
    llvm::cast<llvm::AllocaInst>(value).getAllocatedType()->print(out, false, /*NoDetails=*/true);
    frames_[typeName] = mark;
  }

  Span spanOf(const llvm::Instruction &instruction) const {
    const llvm::DILocation *location = instruction.getDebugLoc().get();
    // The prologue, which stores the arguments and follows the links, belongs to the whole
    // function.
    if (!location || location->getLine() == 0) {
      bool isPrologue = instruction.getParent()->isEntryBlock() && !instruction.isTerminator();
      return isPrologue && addsComments_ ? spans_.lookup(instruction.getFunction()) : Span();
    }
    return hasTrueLines_ ? lines_.find(location->getFilename(), location->getLine())
                         : decodePosition({location->getLine(), location->getColumn()});
  }

  void addComment(Span span, StringRef indent, llvm::formatted_raw_ostream &out) {
    if (!addsComments_ || !span.isValid())
      return;
    Span line = lines_.lineAt(span.begin);
    if (line == std::exchange(lastQuoted_, line))
      return;
    spansByLine_[out.getLine()] = line;
    out << indent << "; " << lines_.quote(line) << '\n';
  }

  SourceLines lines_;
  bool addsComments_;
  bool hasTrueLines_ = false;
  Span lastQuoted_;
  llvm::DenseMap<const llvm::Value *, Span> spans_;
  /// By the name of the frame's type, as it is printed.
  llvm::StringMap<SourceMark> frames_;
  /// By the number of the printed line, from 0.
  llvm::DenseMap<unsigned, Span> spansByLine_;
};

/// Removes the debug information that served only to carry spans, and the flags that go with it.
void removeDebugInfo(llvm::Module &module) {
  llvm::StripDebugInfo(module);
  llvm::NamedMDNode *flags = module.getModuleFlagsMetadata();
  if (!flags)
    return;
  llvm::SmallVector<llvm::MDNode *> others;
  for (llvm::MDNode *flag : flags->operands()) {
    StringRef name = llvm::cast<llvm::MDString>(flag->getOperand(1))->getString();
    if (name != "Dwarf Version" && name != "Debug Info Version")
      others.push_back(flag);
  }
  module.eraseNamedMetadata(flags);
  for (llvm::MDNode *flag : others)
    module.addModuleFlag(flag);
}

} // namespace

bool isForDebugger(const llvm::Module &module) {
  return llvm::any_of(module.debug_compile_units(), [](const llvm::DICompileUnit *unit) {
    return unit->getEmissionKind() == llvm::DICompileUnit::FullDebug;
  });
}

std::vector<ListedLine> listIR(const llvm::Module &module, const SourceManager &sources,
                               bool addsComments) {
  std::unique_ptr<llvm::Module> copy = llvm::CloneModule(module);
  Annotator annotator(sources, addsComments);
  annotator.takeMarksFrom(*copy);
  if (!isForDebugger(*copy))
    removeDebugInfo(*copy);
  return annotator.print(*copy);
}

} // namespace pins
