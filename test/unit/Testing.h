// What all unit tests share.

#pragma once

#include "pins/AST/Walk.h"
#include "pins/Frontend/Frontend.h"

#include "llvm/Support/Error.h"
#include "llvm/Support/MemoryBuffer.h"

#if __has_include(<catch2/catch.hpp>)
#include <catch2/catch.hpp>
#else
#include <catch2/catch_test_macros.hpp>
#endif

#include <filesystem>
#include <memory>
#include <set>

namespace pins {

/// A front end that has run on `source`.
inline std::unique_ptr<Frontend> analyse(std::string source, FrontendOptions options = {},
                                         llvm::StringRef fileName = "test.pins") {
  auto frontend = std::make_unique<Frontend>(std::move(options));
  frontend->addSource(fileName, std::move(source));
  frontend->run();
  return frontend;
}

/// All nodes of one kind, parents first.
template <typename Wanted>
std::vector<const Wanted *> findAll(const Frontend &frontend) {
  std::vector<const Wanted *> found;
  for (const Decl *decl : frontend.program().decls)
    walk(*decl, [&](const Node &node, unsigned) {
      if (const auto *wanted = llvm::dyn_cast<Wanted>(&node))
        found.push_back(wanted);
      return true;
    });
  return found;
}

/// Fails the test, with the error's message, if there is no value.
template <typename Value>
Value valueOf(llvm::Expected<Value> outcome) {
  if (!outcome)
    FAIL(llvm::toString(outcome.takeError()));
  return std::move(*outcome);
}

/// The message of the error; empty if there is a value.
template <typename Value>
std::string errorOf(llvm::Expected<Value> outcome) {
  return llvm::toString(outcome.takeError());
}

inline std::set<std::string> examplePaths() {
  std::set<std::string> paths;
  for (const auto &entry : std::filesystem::directory_iterator(EXAMPLES))
    if (entry.is_regular_file() && entry.path().extension() != ".md")
      paths.insert(entry.path());
  REQUIRE_FALSE(paths.empty());
  return paths;
}

inline std::string contentOf(const std::string &path) {
  return llvm::MemoryBuffer::getFile(path).get()->getBuffer().str();
}

using Names = std::vector<std::string>;

/// The names of the diagnostics, in source order.
inline Names diagnosticNames(const Frontend &frontend) {
  Names names;
  for (const Diagnostic &diagnostic : frontend.diagnostics().sorted())
    names.push_back(infoOf(diagnostic.id).name.str());
  return names;
}

} // namespace pins
