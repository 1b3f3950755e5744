// From spans to text, lines and columns.

#include "Testing.h"

using namespace pins;

namespace {

std::string positionOf(const SourceFile &file, char wanted) {
  Position position = file.position(file.span().begin + file.text().find(wanted));
  return std::to_string(position.line) + ":" + std::to_string(position.column);
}

} // namespace

TEST_CASE("columns count characters, not bytes") {
  SourceManager sources;
  CHECK(positionOf(*sources.add("a", "first\nčšž!"), '!') == "2:4");
}

TEST_CASE("a byte order mark and carriage returns take no room") {
  SourceManager sources;
  const SourceFile &file = *sources.add("a", "\xEF\xBB\xBF?\r\n\r\n!");
  CHECK(positionOf(file, '?') == "1:1");
  CHECK(positionOf(file, '!') == "3:1");
}

TEST_CASE("a tab follows the file's rule") {
  SourceManager sources;
  SourceFile &file = *sources.add("a", "ab\t!");
  CHECK(positionOf(file, '!') == "1:9");
  file.setTabRule({.width = 4, .hasStops = false});
  CHECK(positionOf(file, '!') == "1:7");
}

TEST_CASE("a span finds its own file") {
  SourceManager sources;
  Span first = sources.add("first", "one")->span();
  Span second = sources.add("second", "two")->span();
  CHECK(sources.fileAt(first.end).name().str() == "first");
  CHECK(sources.fileAt(second.begin).name().str() == "second");
  CHECK(sources.text(second).str() == "two");
}
