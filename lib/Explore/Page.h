// Puts the data of a program into the web page that shows it.

#pragma once

#include "Explore/Json.h"

namespace pins::explore {

/// The page is one file, and loads nothing else.
std::string makePage(const json::Value &data);

/// page/page.html with its styles and scripts in place; see Embed.cmake.
llvm::StringRef pageTemplate();

} // namespace pins::explore
