// The sources, and those stages of their compilation that the page shows as lines of text.

#pragma once

#include "Explore/Json.h"
#include "pins/Backend/Backend.h"
#include "pins/Frontend/Frontend.h"

namespace pins::explore {

json::Value describeFiles(const Frontend &frontend);
json::Value describeTokens(const Frontend &frontend);
json::Value describeDiagnostics(const Frontend &frontend);
json::Value describeTree(const Frontend &frontend);
json::Value describeListing(llvm::ArrayRef<ListedLine> lines);

} // namespace pins::explore
