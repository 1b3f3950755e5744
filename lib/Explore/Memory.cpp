#include "Explore/Memory.h"

namespace pins::explore {

/// Both targets store the lowest byte first.
std::optional<uint64_t> Memory::read(uint64_t address, uint64_t size) {
  uint64_t value = 0;
  for (uint64_t i = 0; i < size; ++i) {
    uint64_t offset = (address + i) % ProbedProcess::PageBytes;
    auto [page, isNew] = pages_.try_emplace(address + i - offset);
    if (isNew)
      page->second = process_.readPage(page->first);
    if (page->second.empty())
      return std::nullopt;
    value |= uint64_t{static_cast<uint8_t>(page->second[offset])} << (8 * i);
  }
  return value;
}

std::optional<std::string> Memory::readText(uint64_t address, size_t mostBytes) {
  std::string text;
  while (text.size() < mostBytes) {
    std::optional<uint64_t> byte = read(address + text.size(), 1);
    if (!byte)
      return std::nullopt;
    if (*byte == 0)
      break;
    text += static_cast<char>(*byte);
  }
  return text;
}

/// Even an empty region has an address of its own.
static uint64_t endOf(const Region &region) {
  return region.address + std::max<uint64_t>(region.size, 1);
}

Region &Memory::add(Region region) {
  if (const Region *overlapped = find(region.address))
    byAddress_.erase(overlapped->address);
  byAddress_.erase(byAddress_.lower_bound(region.address), byAddress_.lower_bound(endOf(region)));
  region.number = regions_.size();
  Region &added = regions_.emplace_back(std::move(region));
  byAddress_[added.address] = &added;
  return added;
}

void Memory::remove(const Region &region) {
  if (find(region.address) == &region)
    byAddress_.erase(region.address);
}

Region *Memory::find(uint64_t address) const {
  auto after = byAddress_.upper_bound(address);
  if (after == byAddress_.begin())
    return nullptr;
  Region *region = std::prev(after)->second;
  return address < endOf(*region) ? region : nullptr;
}

} // namespace pins::explore
