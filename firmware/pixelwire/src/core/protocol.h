// The numbers of the protocol, as docs/reference/protocol.md gives them. None is ever changed or reused.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

namespace pixelwire {

constexpr uint32_t kProtocolVersion = 1;
constexpr size_t kMaxMessageSize = 4096;

enum class MessageType : uint8_t {
  // In the clear.
  kHello = 1,
  kGreeting = 2,
  kInitiate = 3,
  kAccept = 4,
  kRefuse = 5,
  // Encrypted.
  kResult = 16,
  kPing = 17,
  kPair = 18,
  kUnpair = 19,
  kConfigure = 20,
  kFrame = 21,
  kUpdateBegin = 22,
  kUpdateData = 23,
  kUpdateEnd = 24,
  kRestart = 25,
  kHealth = 26,
  kReport = 27,
  kLights = 28,
  kLitFrame = 29,
};

enum class Status : uint8_t {
  kOk = 0,
  kSuperseded = 1,
  kMalformed = 2,
  kUnsupported = 3,
  kNotAllowed = 4,
  kWrongKey = 5,
  kNotPaired = 6,
  kAlreadyPaired = 7,
  kPairingClosed = 8,
  kStorageFailed = 9,
  kPinUnusable = 10,
  kPinInUse = 11,
  kNoSingleWireChannel = 12,
  kNoClockedChannel = 13,
  kPixelCount = 14,
  kNotEnoughMemory = 15,
  kTimingOutOfRange = 16,
  kClockOutOfRange = 17,
  kHardwareFailed = 18,
  kImageTooLarge = 19,
  kImageForeign = 20,
  kImageWrongChip = 21,
  kImageDamaged = 22,
  kTooManyInputs = 23,
};

// The first four are a button's, and the others a switch's or a sensor's.
enum class Gesture : uint8_t { kNone = 0, kPress = 1, kDouble = 2, kHold = 3, kRelease = 4, kOn = 5, kOff = 6 };

enum class ResetReason : uint8_t {
  kUnknown = 0,
  kPowerOn = 1,
  kRestart = 2,
  kCrash = 3,
  kWatchdog = 4,
  kBrownout = 5,
  kExternal = 6,
};

// Why Bluetooth did not start, the last time that it was wanted.
enum class BluetoothFault : uint8_t { kNone = 0, kNoMemory = 1, kDriver = 2 };

struct Health {
  uint32_t uptime_s = 0;
  ResetReason reset_reason = ResetReason::kUnknown;
  uint32_t free_memory = 0;
  // 0 without Wi-Fi.
  int32_t signal_dbm = 0;
  BluetoothFault bluetooth_fault = BluetoothFault::kNone;
};

// The answer to a request. `value` is the pin or the limit that the status speaks of.
struct Result {
  Status status = Status::kOk;
  uint32_t output = 0;
  uint32_t value = 0;
  std::optional<Health> health = std::nullopt;
  // After a Configure: how many timed frames each output can hold.
  uint32_t queue_length = 0;
  // After a Configure, or a check of one: a bit for each output that Wi-Fi may disturb.
  uint32_t flicker_risk = 0;

  bool ok() const { return status == Status::kOk; }
};

// Field tags, by the message that holds them.
namespace tag {
constexpr uint8_t kRequest = 0;  // in any encrypted message
namespace hello {
enum : uint8_t { kVersion = 1 };
}
namespace greeting {
enum : uint8_t { kVersion = 1, kId = 2, kNonce = 3, kPairing = 4, kBoard = 5 };
}
namespace handshake {
enum : uint8_t { kNoise = 1, kToPair = 2 };
}
namespace info {
enum : uint8_t {
  kVersion = 1,
  kId = 2,
  kFirmware = 3,
  kBoard = 4,
  kPins = 5,
  kSingleWireChannels = 6,
  kClockedChannels = 7,
  kFrameMemory = 8,
  kPixelLimit = 9,
  kStorage = 10,
  kBuild = 11,
  kImageLimit = 12,
  kDitherLimit = 13,
  kSharedPins = 14,
  kInputPins = 15,
  kInputLimit = 16,
  kBootPin = 17,
};
}
namespace result {
enum : uint8_t {
  kStatus = 1,
  kOutput = 2,
  kValue = 3,
  kUptime = 4,
  kResetReason = 5,
  kFreeMemory = 6,
  kSignal = 7,
  kQueueLength = 8,
  kFlickerRisk = 9,
  kBluetoothFault = 10,
};
}
namespace pair {
enum : uint8_t { kKey = 1 };
}
namespace configure {
enum : uint8_t { kOutput = 1, kCheckOnly = 2, kRelay = 3, kInput = 4 };
}
namespace input {
enum : uint8_t { kPin = 1, kKind = 2, kActiveHigh = 3, kDoublePress = 4, kOutputs = 5 };
}
namespace report {
enum : uint8_t {
  kNumber = 1,
  kActivePins = 2,
  kPin = 3,
  kGesture = 4,
  kSwitchedOn = 5,
  kSwitchedOff = 6,
  kNoLitFrame = 7
};
}
namespace lights {
enum : uint8_t { kHeard = 1, kOn = 2 };
}
namespace relay {
enum : uint8_t { kPin = 1, kActiveLow = 2, kSettleMs = 3 };
}
namespace output {
enum : uint8_t {
  kKind = 1,
  kDataPin = 2,
  kPixels = 3,
  kDarkPixel = 4,
  kLeadBytes = 5,
  kTailBytes = 6,
  kT0hNs = 7,
  kT0lNs = 8,
  kT1hNs = 9,
  kT1lNs = 10,
  kLatchUs = 11,
  kClockPin = 12,
  kMaxClockHz = 13,
  kKeepFrame = 14,
  kFrameTag = 15,
  kDitherBits = 16,
  kStepNs = 17,
};
}
namespace frame {
enum : uint8_t { kOutput = 1, kFirstPixel = 2, kRaw = 3, kRuns = 4, kSentMs = 5, kDelayMs = 6 };
}
namespace update {
enum : uint8_t { kSize = 1, kOffset = 2, kData = 3 };
}
}  // namespace tag

}  // namespace pixelwire
