// Captures what a child process writes.

#pragma once

#include <array>
#include <string>

namespace pins {

/// A pipe from the child, and the text that has come through it.
class Channel {
public:
  explicit Channel(std::string &text);
  Channel(const Channel &) = delete;
  Channel &operator=(const Channel &) = delete;
  ~Channel();

  /// Negative if the pipe could not be made, or once the child has closed it.
  int readingEnd() const { return ends_[0]; }
  int writingEnd() const { return ends_[1]; }
  void closeWritingEnd();
  /// Waits for more text, or for its end.
  void receive();

private:
  std::array<int, 2> ends_{};
  std::string &text_;
};

/// Waits a moment for text on either channel, and returns whether any came.
bool receiveFrom(Channel &output, Channel &errors, int milliseconds);

} // namespace pins
