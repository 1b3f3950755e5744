#include "Languages/Pins21/Pins21.h"

namespace pins::pins21 {

constexpr auto Extensions = std::to_array<llvm::StringRef>(
    {".pins", ".pins21", ".pins22", ".p20", ".p21", ".p22", ".pns", ".pin"});

static void reportMissingEntry(const CheckerInput &input) {
  reportMissingMain(input, "fun main(): void = none;");
}

constinit const Language language{.id = "pins21",
                                  .name = "PINS'21",
                                  .extensions = Extensions,
                                  .vocabulary = vocabulary,
                                  .parse = parse,
                                  .bindNames = bindNames,
                                  .check = check,
                                  .reportMissingEntry = reportMissingEntry};

} // namespace pins::pins21
