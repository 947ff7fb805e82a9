#include "tcp_server.h"

#include <lwip/sockets.h>

#include <cerrno>

namespace pixelwire::esp32 {
namespace {

constexpr int kBacklog = 4;

template <typename T>
bool set_option(int fd, int level, int option, const T& value) {
  return lwip_setsockopt(fd, level, option, &value, sizeof value) == 0;
}

bool never_block(int fd) { return lwip_fcntl(fd, F_SETFL, O_NONBLOCK) == 0; }

bool prepare_client(int fd) {
  // Short of memory, lwIP's close waits even on such a socket: for the send timeout, or else for 20 s.
  const timeval close_timeout{0, 100'000};
  return never_block(fd) && set_option(fd, IPPROTO_TCP, TCP_NODELAY, 1) &&
         set_option(fd, SOL_SOCKET, SO_SNDTIMEO, close_timeout);
}

// lwIP says ENOMEM when it is out of buffers for the moment.
bool may_try_again() { return errno == EWOULDBLOCK || errno == ENOMEM; }

}  // namespace

bool TcpServer::start() {
  sockaddr_in address{};
  address.sin_family = AF_INET;
  address.sin_port = lwip_htons(kPort);
  listener_ = lwip_socket(AF_INET, SOCK_STREAM, IPPROTO_TCP);
  return listener_ >= 0 && never_block(listener_) &&
         lwip_bind(listener_, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0 &&
         lwip_listen(listener_, kBacklog) == 0;
}

bool TcpServer::serve(Controller& controller, int wait_ms) {
  fd_set readable;
  FD_ZERO(&readable);
  FD_SET(listener_, &readable);
  int highest = listener_;
  for (Slot& slot : clients_) {
    if (slot && !flush(*slot)) drop(controller, slot->fd);
    if (!slot) continue;
    FD_SET(slot->fd, &readable);
    highest = std::max(highest, slot->fd);
  }
  timeval timeout{};
  timeout.tv_usec = 1000 * wait_ms;
  if (lwip_select(highest + 1, &readable, nullptr, nullptr, &timeout) <= 0) return false;

  for (Slot& slot : clients_) {
    if (slot && FD_ISSET(slot->fd, &readable)) take_input(controller, slot);
  }
  if (FD_ISSET(listener_, &readable)) admit(controller);
  return true;
}

void TcpServer::admit(Controller& controller) {
  const int fd = lwip_accept(listener_, nullptr, nullptr);
  if (fd < 0) return;
  // The core counts it from now, before it has said a word, and closes another if all slots are taken.
  controller.connected(fd);
  const auto free = std::find(clients_.begin(), clients_.end(), std::nullopt);
  if (free != clients_.end() && prepare_client(fd)) {
    free->emplace(fd);
  } else {
    controller.disconnected(fd);
    lwip_close(fd);
  }
}

void TcpServer::take_input(Controller& controller, Slot& slot) {
  const int fd = slot->fd;
  const ssize_t size = lwip_recv(fd, input_.data(), input_.size(), 0);
  if (size < 0 && may_try_again()) return;
  if (size <= 0) return drop(controller, fd);

  Bytes input = Bytes(input_).first(static_cast<size_t>(size));
  while (const auto message = slot->socket.receive(input)) {
    controller.received(fd, *message);
    if (!slot) return;  // the core has closed it
  }
  if (slot->socket.closed()) drop(controller, fd);
}

bool TcpServer::send(ConnectionId connection, Bytes message) {
  Slot* slot = find(connection);
  return slot != nullptr && (*slot)->socket.send(message);
}

void TcpServer::close(ConnectionId connection) {
  Slot* slot = find(connection);
  if (slot == nullptr) return;
  (*slot)->socket.close();
  flush(**slot);
  lwip_close(connection);
  slot->reset();
}

void TcpServer::drop(Controller& controller, int fd) {
  controller.disconnected(fd);
  close(fd);
}

TcpServer::Slot* TcpServer::find(int fd) {
  for (Slot& slot : clients_) {
    if (slot && slot->fd == fd) return &slot;
  }
  return nullptr;
}

bool TcpServer::flush(Client& client) {
  const Bytes unsent = client.socket.unsent();
  if (unsent.empty()) return true;
  const ssize_t size = lwip_send(client.fd, unsent.data(), unsent.size(), 0);
  if (size < 0) return may_try_again();
  client.socket.mark_sent(static_cast<size_t>(size));
  return true;
}

}  // namespace pixelwire::esp32
