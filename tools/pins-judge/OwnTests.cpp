#include "OwnTests.h"

#include "Lines.h"

#include "Basic/Encoding.h"
#include "Basic/Files.h"
#include "Basic/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <filesystem>

namespace fs = std::filesystem;

namespace pins::judge {

static std::string contentsOf(const fs::path &path) {
  llvm::Expected<std::string> bytes = readFile(path.string());
  if (!bytes)
    throw CannotJudge("cannot read " + quotedPath(path.string()) + ": " +
                      llvm::toString(bytes.takeError()));
  return *bytes;
}

static Test loadTest(const fs::path &path, const fs::path &folder) {
  auto beside = [&](const char *extension) {
    return fs::path(path).replace_extension(extension);
  };
  Test test;
  test.phase = Phase::Own;
  test.name = test.topic = printable(beside("").lexically_relative(folder).string());
  test.path = path.string();
  test.program = contentsOf(path);
  test.isValid = fs::exists(beside(".out"));
  if (!test.isValid && !fs::exists(beside(".err")))
    throw CannotJudge(quotedPath(path.string()) + " needs a file beside it: " +
                      quotedPath(beside(".out").filename().string()) + " with its output, or " +
                      quotedPath(beside(".err").filename().string()) + " if it must be refused");

  fs::path expectation = beside(test.isValid ? ".out" : ".err");
  test.rule = printable(expectation.string());
  test.statement = pins::quoted(test.name) + (test.isValid ? " has a known output" : " is invalid");
  // PowerShell saves a redirected output as UTF-16.
  if (test.isValid)
    test.output = withoutColours(decodeSource(contentsOf(expectation)));
  if (fs::exists(beside(".in"))) {
    test.inputPath = beside(".in").string();
    (void)contentsOf(test.inputPath); // An unreadable one would look like empty input.
  }
  return test;
}

std::vector<Test> loadOwnTests(const std::string &folder, const Ladder &ladder) {
  std::vector<fs::path> paths;
  std::error_code error;
  for (const fs::directory_entry &entry : fs::recursive_directory_iterator(folder, error))
    if (llvm::is_contained(ladder.extensions, entry.path().extension()) && entry.is_regular_file())
      paths.push_back(entry.path());
  if (error)
    throw CannotJudge("cannot read the folder " + quotedPath(folder) + ": " + error.message());
  if (paths.empty())
    throw CannotJudge(quotedPath(folder) + " has no file that ends in " +
                      llvm::join(ladder.extensions, " or "));

  llvm::sort(paths);
  std::vector<Test> tests;
  tests.reserve(paths.size());
  for (const fs::path &path : paths)
    tests.push_back(loadTest(path, folder));
  return tests;
}

} // namespace pins::judge
