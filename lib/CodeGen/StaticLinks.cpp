#include "CodeGen/StaticLinks.h"

#include "Basic/Text.h"
#include "CodeGen/SourceMarks.h"

#include "llvm/ADT/StringExtras.h"

namespace pins {

/// The comment on the frame's type in a listing, as in "fields 0: link to the frame of f, 1: n".
static std::string describeFields(const FunctionInfo &function, const TypeLowering &types) {
  std::vector<std::string> fields;
  auto add = [&](const llvm::Twine &text) {
    fields.push_back((llvm::Twine(fields.size()) + ": " + text).str());
  };
  if (function.frameHoldsLink)
    add("link to the frame of " + function.parent->path);
  for (const VarDecl *variable : function.captured)
    add((types.slotHoldsAddress(*variable) ? "address of " : "") + variable->name.text());
  return "fields " + printable(llvm::join(fields, ", "));
}

StaticLinks::StaticLinks(ModuleLowering &module, const FunctionInfo &function, Prologue &prologue,
                         llvm::IRBuilderBase &builder)
    : module_(module), function_(function), prologue_(prologue), builder_(builder) {
  frames_.push_back(
      function.hasFrame() ? prologue.allocate(module.types.frameType(function), "frame") : nullptr);
  if (function.hasFrame() && module.options.marksSources)
    setSourceMark(*frames_.front(),
                  {function.decl->name.span, describeFields(function, module.types)});
}

void StaticLinks::receiveLink(llvm::Argument &link) {
  assert(function_.takesLink() && function_.parent->hasFrame() && "the link has no frame");
  link.setName("link");
  if (module_.options.optimize && function_.liveReach < function_.depth)
    addAttributes(link);
  frames_.push_back(&link);
  if (function_.frameHoldsLink)
    builder_.CreateStore(&link, builder_.CreateStructGEP(module_.types.frameType(function_),
                                                         frameOf(function_), 0, "link.addr"));
}

/// The parent's frame is alive for the whole call, so loads from it may be moved out of loops.
void StaticLinks::addAttributes(llvm::Argument &link) {
  llvm::StructType *frame = module_.types.frameType(*function_.parent);
  const llvm::DataLayout &layout = module_.module.getDataLayout();
  llvm::AttrBuilder facts(builder_.getContext());
  facts.addAttribute(llvm::Attribute::NonNull).addAttribute(llvm::Attribute::NoUndef);
  facts.addDereferenceableAttr(layout.getTypeAllocSize(frame))
      .addAlignmentAttr(layout.getABITypeAlign(frame));
  link.addAttrs(facts);
}

void StaticLinks::publishFrame() {
  if (!function_.publishesFrame)
    return;
  llvm::Value *published = module_.publishedFrameOf(function_);
  previouslyPublished_ = builder_.CreateLoad(module_.types.pointer(), published, "previous.frame");
  builder_.CreateStore(frameOf(function_), published);
}

void StaticLinks::withdrawFrame() {
  if (previouslyPublished_)
    builder_.CreateStore(previouslyPublished_, module_.publishedFrameOf(function_));
}

/// Links never change, so each is followed only once, in the prologue.
llvm::Value *StaticLinks::frameOf(const FunctionInfo &owner) {
  assert(owner.depth >= function_.reach && owner.depth <= function_.depth &&
         "the analysis of frames gave this function no way there");
  assert(owner.hasFrame());
  size_t levelsOut = function_.depth - owner.depth;
  const FunctionInfo *inner = &function_;
  for (size_t level = 1; frames_.size() <= levelsOut; ++level, inner = inner->parent) {
    if (level < frames_.size())
      continue;
    // The link is the first field, so it has the address of the frame itself.
    assert(inner->frameHoldsLink);
    llvm::IRBuilder<> inPrologue(prologue_.end());
    frames_.push_back(module_.loadHiddenPointer(inPrologue, frames_.back(),
                                                inner->parent->decl->name.text() + ".frame"));
  }
  return frames_[levelsOut];
}

/// Passes null if the frame of the callee's parent may no longer be alive. Only dead code would
/// follow that link; see `FunctionInfo::liveReach`.
llvm::Value *StaticLinks::linkFor(const FunctionInfo &callee) {
  if (callee.parent->depth < function_.liveReach)
    return llvm::ConstantPointerNull::get(module_.types.pointer());
  return frameOf(*callee.parent);
}

llvm::Value *StaticLinks::addressOf(const VarDecl &captured) {
  assert(module_.frames.isCaptured(captured) && "the variable has neither a slot nor a frame");
  const FunctionInfo &owner = module_.frames.of(*captured.owner);
  llvm::StructType *frameType = module_.types.frameType(owner);
  return builder_.CreateStructGEP(frameType, frameOf(owner), module_.types.indexInFrame(captured),
                                  captured.name.text() + ".addr");
}

uint64_t StaticLinks::offsetOf(const VarDecl &captured) {
  llvm::StructType *frameType = module_.types.frameType(module_.frames.of(*captured.owner));
  return module_.module.getDataLayout().getStructLayout(frameType)->getElementOffset(
      module_.types.indexInFrame(captured));
}

} // namespace pins
