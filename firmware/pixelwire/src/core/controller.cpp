#include "controller.h"

#include <tuple>

namespace pixelwire {

Controller::Controller(const Board& board)
    : board_(board), store_(board_), pairing_(board_.clock, store_), outputs_(board_, *this) {}

bool Controller::start() {
  store_.load();
  pairing_.open_window();
  if (outputs_.configure(store_.get().outputs)) {
    for (size_t i = 0; i < outputs_.settings().size(); ++i) outputs_.darken(i);
  }
  return start_crypto();
}

void Controller::connected(ConnectionId connection) {
  disconnected(connection);
  // With no slot free, strangers go before key holders, and the driver never goes.
  const auto worth = [this](const Slot& slot) {
    return std::make_tuple(slot.has_value(), slot && &*slot == driver_, slot && slot->trusted(),
                           slot ? slot->deadline_ms() : 0);
  };
  Slot& slot = *std::min_element(sessions_.begin(), sessions_.end(),
                                 [&](const Slot& a, const Slot& b) { return worth(a) < worth(b); });
  if (slot) board_.network.close(slot->id());
  slot.emplace(connection, board_, pairing_, store_);
}

void Controller::received(ConnectionId connection, Bytes bytes) {
  Slot* slot = find(connection);
  if (slot == nullptr || (*slot)->state() == Session::State::kEnded) return;
  Session& session = **slot;
  if (const auto message = session.receive(bytes, scratch_)) {
    if (const auto result = handle(session, *message)) {
      session.answer(message->fields.number(tag::kRequest), *result);
      if (message->type == MessageType::kUnpair && result->ok()) session.end();
    }
  }
  close_ended_sessions();
}

void Controller::disconnected(ConnectionId connection) {
  if (Slot* slot = find(connection)) drop(*slot);
}

void Controller::sample_button(bool down) {
  const Button::Event event = button_.sample(down, board_.clock.now_ms());
  if (event == Button::Event::kPressed) pairing_.open_window();
  if (event == Button::Event::kHeld) reset(nullptr);
}

void Controller::poll() {
  outputs_.poll();
  close_ended_sessions();
}

std::optional<Result> Controller::handle(Session& session, const Message& message) {
  if (!session.trusted()) {
    if (message.type != MessageType::kPair) return Result{Status::kNotAllowed};
    return Result{pairing_.offer(message.fields.bytes(tag::pair::kKey))};
  }
  switch (message.type) {
    case MessageType::kPing:
      return Result{};
    case MessageType::kPair:
      return Result{Status::kAlreadyPaired};
    case MessageType::kUnpair:
      return Result{reset(&session)};
    case MessageType::kConfigure:
      return configure(session, message.fields);
    case MessageType::kFrame:
      if (&session != driver_) return Result{Status::kNotAllowed};
      if (!outputs_.receive(message.fields)) return Result{Status::kMalformed};
      return std::nullopt;
    default:
      return Result{Status::kUnsupported};
  }
}

Result Controller::configure(Session& session, const Fields& fields) {
  Settings wanted = store_.get();
  const Result checked = wanted.outputs.read(fields, tag::configure::kOutput, board_.profile);
  if (!checked.ok() || fields.number(tag::configure::kCheckOnly) != 0) return checked;

  if (!outputs_.configure(wanted.outputs)) return {Status::kHardwareFailed};
  if (driver_ != nullptr && driver_ != &session) driver_->end();
  outputs_.abandon_frames();
  driver_ = &session;
  // The outputs work even if this fails, and the next Configure tries again.
  if (!(wanted.outputs == store_.get().outputs)) std::ignore = store_.save(wanted);
  return {};
}

Status Controller::reset(const Session* asker) {
  if (!store_.erase()) return Status::kStorageFailed;
  std::ignore = outputs_.configure({});
  pairing_.open_window();
  for (Slot& slot : sessions_) {
    if (slot && &*slot != asker) slot->end();
  }
  return Status::kOk;
}

void Controller::frame_done(uint32_t request, Status status) {
  if (driver_ != nullptr) driver_->answer(request, {status});
}

Controller::Slot* Controller::find(ConnectionId connection) {
  for (Slot& slot : sessions_) {
    if (slot && slot->id() == connection) return &slot;
  }
  return nullptr;
}

void Controller::drop(Slot& slot) {
  if (&*slot == driver_) driver_ = nullptr;
  slot.reset();
}

void Controller::close_ended_sessions() {
  const uint64_t now_ms = board_.clock.now_ms();
  for (Slot& slot : sessions_) {
    if (!slot || (slot->state() != Session::State::kEnded && now_ms < slot->deadline_ms())) continue;
    board_.network.close(slot->id());
    drop(slot);
  }
}

}  // namespace pixelwire
