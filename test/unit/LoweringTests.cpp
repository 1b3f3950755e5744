// Frames, and lowering into the caller's context.

#include "Testing.h"

#include "pins/CodeGen/Frames.h"
#include "pins/CodeGen/Lowering.h"

#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Verifier.h"

using namespace pins;

namespace {

const char *const Nested = R"(
fun main() : int = (middle() + alone() where
    var total : int;
    var unseen : int;
    var table : [3]int;
    fun alone() : int = same(1);
    fun middle() : int = (inner() where
        var step : int;
        fun inner() : int = total + table[1] + step;
    );
);
fun same(n : int) : int = n;
)";

const Frame &frameOf(const std::vector<Frame> &frames, llvm::StringRef path) {
  auto found = llvm::find_if(frames, [&](const Frame &frame) { return frame.path == path; });
  REQUIRE(found != frames.end());
  return *found;
}

/// As "name offset size".
Names capturedIn(const Frame &frame) {
  Names names;
  for (const CapturedVariable &captured : frame.captured)
    names.push_back(captured.variable->name.text().str() + " " + std::to_string(captured.offset) +
                    " " + std::to_string(captured.size));
  return names;
}

} // namespace

TEST_CASE("frames tell depths, links and captured variables") {
  auto frontend = analyse(Nested);
  std::vector<Frame> frames = valueOf(describeFrames(*frontend));

  const Frame &outermost = frameOf(frames, "main");
  CHECK(outermost.depth == 1);
  CHECK_FALSE(outermost.takesLink);
  CHECK(capturedIn(outermost) == Names{"total 0 8", "table 8 24"});
  CHECK(outermost.size == 32);

  const Frame &middle = frameOf(frames, "main.middle");
  CHECK(middle.takesLink);
  CHECK(middle.holdsLink);
  CHECK(capturedIn(middle) == Names{"step 8 8"});

  const Frame &inner = frameOf(frames, "main.middle.inner");
  CHECK(inner.depth == 3);
  CHECK(inner.function->owner == middle.function);
  CHECK(inner.size == 0);
  CHECK_FALSE(frameOf(frames, "main.alone").takesLink);
}

TEST_CASE("the module lives in the caller's context, and outlives the front end") {
  llvm::LLVMContext context;
  auto module = valueOf(lower(*analyse(Nested), context, {.target = "aarch64"}));
  CHECK(&module->getContext() == &context);
  CHECK(module->getTargetTriple().isAArch64());
  CHECK_FALSE(llvm::verifyModule(*module, &llvm::errs()));
  const llvm::Function *inner = module->getFunction("pins.main.middle.inner");
  REQUIRE(inner);
  CHECK(inner->getArg(0)->getName().str() == "link");
}

TEST_CASE("only a checked program without errors is lowered") {
  llvm::LLVMContext context;
  Frontend neverRun;
  auto onlyParsed = analyse(Nested, {.lastPhase = Phase::Parsing});
  auto faulty = analyse("fun main() : int = 'a';");
  for (const Frontend *frontend : {&neverRun, onlyParsed.get(), faulty.get()}) {
    CHECK_FALSE(errorOf(lower(*frontend, context)).empty());
    CHECK_FALSE(errorOf(describeFrames(*frontend)).empty());
  }
}

TEST_CASE("an unknown target is an error that names it") {
  llvm::LLVMContext context;
  std::string error = errorOf(lower(*analyse(Nested), context, {.target = "vax"}));
  CHECK(llvm::StringRef(error).contains("vax"));
}

TEST_CASE("a stack that no program could start on is an error") {
  llvm::LLVMContext context;
  std::string error = errorOf(lower(*analyse(Nested), context, {.stackSize = 4096}));
  CHECK(llvm::StringRef(error).contains("stack size"));
}

TEST_CASE("an executable leaves out the modules that it never reaches") {
  auto frontend =
      analyse("module Spare is n : int; end Spare. module Main is begin print(1); end Main.", {},
              "test.abba");
  auto hasSpare = [&](const LoweringOptions &options) {
    llvm::LLVMContext context;
    auto module = valueOf(lower(*frontend, context, options));
    return llvm::any_of(module->globals(), [](const llvm::GlobalVariable &global) {
      return global.getName().contains("Spare");
    });
  };
  CHECK(hasSpare({}));
  CHECK_FALSE(hasSpare({.isExecutable = true}));
}

TEST_CASE("each probe is one call, whose first argument is its position in the list") {
  auto frontend = analyse("fun main() : int = ({ n = 1; n; } where var n : int;);");
  std::vector<Probe> probes;
  llvm::LLVMContext context;
  auto module = valueOf(lower(*frontend, context, {.probes = &probes}));

  std::vector<Probe::Kind> kinds;
  for (const llvm::Instruction &instruction : module->getFunction("pins.main")->getEntryBlock())
    if (const auto *call = llvm::dyn_cast<llvm::CallInst>(&instruction))
      kinds.push_back(
          probes.at(llvm::cast<llvm::ConstantInt>(call->getArgOperand(0))->getZExtValue()).kind);
  using enum Probe::Kind;
  REQUIRE(kinds == std::vector{Enter, Start, Variable, Statement, Statement, Return});
  CHECK(frontend->sources().text(probes[3].span).str() == "n = 1");
}
