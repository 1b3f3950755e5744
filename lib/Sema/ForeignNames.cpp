#include "Sema/ForeignNames.h"

#include "llvm/ADT/StringSwitch.h"

using llvm::StringRef;

namespace pins {

StringRef translateConstant(StringRef name, const OwnWords &words) {
  return llvm::StringSwitch<StringRef>(name)
      .Cases({"true", "True", "TRUE"}, words.trueValue)
      .Cases({"false", "False", "FALSE"}, words.falseValue)
      .Cases({"null", "Null", "NULL", "nullptr", "nil", "Nil", "NIL", "None"}, words.nullValue)
      .Cases({"pass", "none", "void"}, words.voidValue)
      .Default("");
}

StringRef translateType(StringRef name, const OwnWords &words) {
  return llvm::StringSwitch<StringRef>(name)
      .CasesLower({"int", "integer", "long"}, words.intType)
      .CasesLower({"bool", "boolean", "logical"}, words.boolType)
      .CasesLower({"real", "float", "double"}, words.realType)
      .CasesLower({"string", "str"}, words.stringType)
      .CasesLower({"void", "none"}, words.voidType)
      .Default("");
}

} // namespace pins
