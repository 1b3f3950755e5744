#include "System/Channel.h"

#include <algorithm>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>
#include <utility>

namespace pins {

Channel::Channel(std::string &text) : text_(text) {
  if (pipe2(ends_.data(), O_CLOEXEC) != 0)
    ends_ = {-1, -1};
}

Channel::~Channel() {
  close(ends_[0]);
  close(ends_[1]);
}

void Channel::closeWritingEnd() {
  close(std::exchange(ends_[1], -1));
}

void Channel::receive() {
  std::array<char, 1 << 16> chunk{};
  ssize_t count = read(ends_[0], chunk.data(), chunk.size());
  if (count > 0)
    text_.append(chunk.data(), count);
  else
    close(std::exchange(ends_[0], -1));
}

bool receiveFrom(Channel &output, Channel &errors, int milliseconds) {
  std::array<pollfd, 2> streams{
      {{output.readingEnd(), POLLIN, 0}, {errors.readingEnd(), POLLIN, 0}}};
  bool areClosed = output.readingEnd() < 0 && errors.readingEnd() < 0;
  if (poll(streams.data(), streams.size(), areClosed ? std::min(milliseconds, 1) : milliseconds) <=
      0)
    return false;
  if (streams[0].revents)
    output.receive();
  if (streams[1].revents)
    errors.receive();
  return true;
}

} // namespace pins
