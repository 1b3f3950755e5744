#include "Backend/RemarkList.h"

#include "Backend/Passes/Remarks.h"

#include "llvm/IR/DiagnosticInfo.h"
#include "llvm/IR/Module.h"

namespace pins {
namespace {

class Collector : public llvm::DiagnosticHandler {
public:
  explicit Collector(RemarkList &remarks) : remarks_(remarks) {}

  bool isPassedOptRemarkEnabled(llvm::StringRef source) const override {
    return source == RemarkSource;
  }

  bool handleDiagnostics(const llvm::DiagnosticInfo &diagnostic) override {
    const auto *remark = llvm::dyn_cast<llvm::OptimizationRemark>(&diagnostic);
    if (!remark || !isPassedOptRemarkEnabled(remark->getPassName()))
      return false;
    llvm::DiagnosticLocation place = remark->getLocation();
    llvm::StringRef file = place.isValid() ? place.getRelativePath()
                                           : remark->getFunction().getParent()->getSourceFileName();
    remarks_.insert({file.str(), place.getLine(), place.getColumn(), remark->getRemarkName().str(),
                     remark->getMsg()});
    return true;
  }

private:
  RemarkList &remarks_;
};

} // namespace

void collectRemarks(llvm::Module &module, RemarkList &remarks) {
  module.getContext().setDiagnosticHandler(std::make_unique<Collector>(remarks));
}

} // namespace pins
