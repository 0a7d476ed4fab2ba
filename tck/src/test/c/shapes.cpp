// Namespaces, classes and templates that are inlined into each other, and a field that is overrun.
#include <array>
#include <cstdint>

namespace acme {

inline volatile uint32_t &channel(int index) {
  return reinterpret_cast<volatile uint32_t *>(0x50000000)[index];
}

struct Device {
  uint32_t state = 1;
};

template <unsigned N>
class Port : public Device {
 public:
  void receive(const uint32_t *from, uint32_t count) {
    channel(0) = reinterpret_cast<uint32_t>(from);
    channel(1) = reinterpret_cast<uint32_t>(received.data());
    channel(2) = count;
    channel(3) = 63 << 15 | 0x39;
    while (channel(3) & 1 << 24) {
    }
  }

 private:
  std::array<uint32_t, N> received{};
  std::array<uint32_t, N + 1> others{};
};

Port<8> port;
uint32_t source[16];

}  // namespace acme

int main() { acme::port.receive(acme::source, 10); }
