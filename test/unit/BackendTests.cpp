// Optimising a module and emitting it.

#include "Testing.h"

#include "pins/Backend/Backend.h"
#include "pins/CodeGen/Lowering.h"

#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Passes/PassBuilder.h"

#include <future>
#include <set>

using namespace pins;

namespace {

const char *const Loop = R"(
fun putChar(c : char) : void = none;
var table : [100]int;
fun main() : int = ({
    while i < 100 do table[i] = i * i; putChar((table[i / 2] : char)); i = i + 1; end;
    table[7];
} where var i : int;);
)";

/// Takes `Loop` all the way. It asserts nothing, since Catch2 must stay on one thread.
std::string compile(const BackendOptions &options, CodeFormat format) {
  llvm::LLVMContext context;
  auto module = llvm::cantFail(lower(*analyse(Loop), context, {.target = options.target}));
  Backend backend = llvm::cantFail(Backend::create(options));
  llvm::cantFail(backend.optimize(*module));
  return llvm::cantFail(backend.emit(*module, format));
}

using PassNames = std::set<std::string>;

PassNames passesSkippedAt(OptLevel level) {
  PassNames skipped;
  auto watch = [&](llvm::PassBuilder &builder) {
    builder.getPassInstrumentationCallbacks()->registerBeforeSkippedPassCallback(
        [&](llvm::StringRef name, const llvm::Any &) { skipped.insert(name.str()); });
  };
  compile({.level = level, .addPasses = watch}, CodeFormat::IR);
  return skipped;
}

struct NameModulePass : llvm::PassInfoMixin<NameModulePass> {
  static llvm::PreservedAnalyses run(llvm::Module &module, llvm::ModuleAnalysisManager &) {
    module.setSourceFileName("the pass was here");
    return llvm::PreservedAnalyses::all();
  }
};

/// A type node names its parent second. The root has only its name.
const llvm::MDNode *rootOf(const llvm::MDNode *type) {
  while (type->getNumOperands() > 1)
    type = llvm::cast<llvm::MDNode>(type->getOperand(1));
  return type;
}

} // namespace

TEST_CASE("each format is emitted for each target") {
  for (const char *target : {"x86_64", "aarch64"}) {
    BackendOptions options = {.target = target, .level = OptLevel::O2, .verify = true};
    std::string triple = std::string("target triple = \"") + target;
    CHECK(llvm::StringRef(compile(options, CodeFormat::IR)).contains(triple));
    CHECK(compile(options, CodeFormat::Bitcode).starts_with("BC"));
    CHECK(llvm::StringRef(compile(options, CodeFormat::Assembly)).contains("__pins_program:"));
    CHECK(compile(options, CodeFormat::Object).starts_with("\177ELF"));
  }
}

TEST_CASE("the caller's pass runs at every level") {
  auto add = [](llvm::PassBuilder &builder) {
    builder.registerPipelineStartEPCallback(
        [](llvm::ModulePassManager &passes, llvm::OptimizationLevel) {
          passes.addPass(NameModulePass());
        });
  };
  for (OptLevel level : {OptLevel::O0, OptLevel::O1, OptLevel::O2, OptLevel::O3, OptLevel::Os}) {
    std::string text = compile({.level = level, .addPasses = add}, CodeFormat::IR);
    CHECK(llvm::StringRef(text).contains("the pass was here"));
  }
}

TEST_CASE("a wrong target or processor is an error") {
  CHECK(llvm::StringRef(errorOf(Backend::create({.target = "vax"}))).contains("vax"));
  CHECK(llvm::StringRef(errorOf(Backend::create({.processor = "z80"}))).contains("z80"));

  llvm::LLVMContext context;
  auto module = valueOf(lower(*analyse(Loop), context, {.target = "aarch64"}));
  Backend backend = valueOf(Backend::create({.target = "x86_64"}));
  CHECK(llvm::errorToBool(backend.optimize(*module)));
  CHECK_FALSE(errorOf(backend.emit(*module, CodeFormat::Object)).empty());
}

TEST_CASE("the runtime archive is found for each target") {
  for (const char *target : {"x86_64", "aarch64"})
    CHECK(llvm::StringRef(valueOf(findRuntimeArchive(PINS_PREFIX, target))).contains(target));
  CHECK(llvm::StringRef(errorOf(findRuntimeArchive(EXAMPLES))).contains(EXAMPLES));
}

TEST_CASE("two threads compile at once, and get what one gets alone") {
  auto compileOften = [](const char *target) {
    BackendOptions options = {
        .target = target, .level = OptLevel::O2, .runtime = RuntimeKind::Hosted};
    std::set<std::string> objects;
    for (int round = 0; round < 10; ++round)
      objects.insert(compile(options, CodeFormat::Object));
    return objects;
  };
  for (const char *otherTarget : {"aarch64", "x86_64"}) {
    auto first = std::async(std::launch::async, compileOften, "x86_64");
    auto second = std::async(std::launch::async, compileOften, otherTarget);
    std::set<std::string> fromFirst = first.get();
    std::set<std::string> fromSecond = second.get();
    CHECK(fromFirst.size() == 1);
    CHECK((fromFirst == compileOften("x86_64")));
    CHECK((fromSecond == compileOften(otherTarget)));
  }
}

// The pipeline skips passes by name, so a pass that LLVM renamed would run again unnoticed.
TEST_CASE("the passes that are to be skipped are skipped") {
  CHECK(passesSkippedAt(OptLevel::O3) == PassNames{"ArgumentPromotionPass"});
  CHECK(passesSkippedAt(OptLevel::O2) ==
        PassNames{"AggressiveInstCombinePass", "AlignmentFromAssumptionsPass", "BDCEPass",
                  "CalledValuePropagationPass", "CGProfilePass", "CoroAnnotationElidePass",
                  "Float2IntPass", "InjectTLIMappings", "LibCallsShrinkWrapPass",
                  "LoopDistributePass", "LoopInstSimplifyPass", "LoopSinkPass",
                  "OpenMPOptCGSCCPass", "OpenMPOptPass", "SCCPPass", "SLPVectorizerPass",
                  "SpeculativeExecutionPass"});
}

// With two roots, LLVM would assume that the runtime's stores can change any variable.
TEST_CASE("alias tags have the same root as those that clang gave the inlined runtime") {
  llvm::LLVMContext context;
  auto module = valueOf(lower(*analyse(Loop), context));
  Backend backend =
      valueOf(Backend::create({.level = OptLevel::O2, .runtime = RuntimeKind::Freestanding}));
  REQUIRE_FALSE(llvm::errorToBool(backend.optimize(*module)));

  std::set<const llvm::MDNode *> roots;
  std::set<std::string> typeNames;
  for (const llvm::Function &function : *module)
    for (const llvm::Instruction &instruction : llvm::instructions(function))
      if (const llvm::MDNode *tag = instruction.getMetadata(llvm::LLVMContext::MD_tbaa)) {
        const auto *type = llvm::cast<llvm::MDNode>(tag->getOperand(1));
        roots.insert(rootOf(type));
        typeNames.insert(llvm::cast<llvm::MDString>(type->getOperand(0))->getString().str());
      }
  CAPTURE(typeNames);
  CHECK(llvm::any_of(typeNames, [](llvm::StringRef name) { return name.starts_with("table"); }));
  CHECK(typeNames.contains("long"));
  CHECK(roots.size() == 1);
}

TEST_CASE("a listing ties IR and assembly to the source, also after optimisation") {
  auto frontend = analyse(Loop);
  llvm::LLVMContext context;
  auto module = valueOf(lower(*frontend, context, {.marksSources = true}));
  Backend backend = valueOf(Backend::create({.level = OptLevel::O2}));
  llvm::cantFail(backend.optimize(*module));
  CHECK_FALSE(errorOf(backend.list(*module, CodeFormat::Object, frontend->sources())).empty());

  for (CodeFormat format : {CodeFormat::IR, CodeFormat::Assembly}) {
    auto lines = valueOf(backend.list(*module, format, frontend->sources()));
    auto call = llvm::find_if(lines, [](const ListedLine &line) {
      return line.text.starts_with(' ') && llvm::StringRef(line.text).contains("__pins_put_char");
    });
    REQUIRE(call != lines.end());
    CHECK(frontend->sources().text(call->span).str() == "putChar((table[i / 2] : char))");
  }
}
