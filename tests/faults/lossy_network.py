"""Two network namespaces with nothing in them but a TUN device each, and a relay that loses and delays IP packets."""

import asyncio
import fcntl
import os
import random
import shutil
import struct
import subprocess
from contextlib import ExitStack, contextmanager

NEAR, FAR = "10.77.0.1", "10.77.0.2"
_OWN_NAMESPACE = "/proc/thread-self/ns/net"
_TUNSETIFF = 0x400454CA
_TUN_WITH_BARE_PACKETS = 0x1001


class LossyNetwork(ExitStack):
    """While it is entered, this thread's new sockets are at NEAR. `loss` and `delay` apply in each direction."""

    def __init__(self, seed):
        super().__init__()
        self.loss = self.delay = self.lost = 0
        self._random = random.Random(seed)
        self._loop = asyncio.get_running_loop()
        self._under_way = set()

    def open(self):
        """Raise OSError where the system allows no namespace or TUN device."""
        home = self._open(_OWN_NAMESPACE, os.O_RDONLY)
        os.setns(home, os.CLONE_NEWNET)  # fails if there would be no way back
        self.callback(os.setns, home, os.CLONE_NEWNET)
        self._far, far_tun = self._enter_new_host(FAR, NEAR)
        self._near, near_tun = self._enter_new_host(NEAR, FAR)
        for source, sink in ((near_tun, far_tun), (far_tun, near_tun)):
            self._loop.add_reader(source, self._carry, source, sink)
            self.callback(self._loop.remove_reader, source)
        self.callback(lambda: [timer.cancel() for timer in self._under_way])

    @contextmanager
    def far_side(self):
        """Open sockets at FAR."""
        os.setns(self._far, os.CLONE_NEWNET)
        try:
            yield
        finally:
            os.setns(self._near, os.CLONE_NEWNET)

    def _open(self, path, flags):
        self.callback(os.close, descriptor := os.open(path, flags))
        return descriptor

    def _enter_new_host(self, address, peer):
        os.unshare(os.CLONE_NEWNET)
        tun = self._open("/dev/net/tun", os.O_RDWR | os.O_NONBLOCK)
        fcntl.ioctl(tun, _TUNSETIFF, struct.pack("16sH22x", b"air", _TUN_WITH_BARE_PACKETS))
        commands = f"link set lo up\naddress add {address} peer {peer} dev air\nlink set air up\n"
        ip = shutil.which("ip") or "/usr/sbin/ip"
        subprocess.run([ip, "-batch", "-"], input=commands, text=True, check=True)
        return self._open(_OWN_NAMESPACE, os.O_RDONLY), tun

    def _carry(self, source, sink):
        def arrive():
            self._under_way.remove(timer)
            os.write(sink, packet)

        packet = os.read(source, 2048)
        if self._random.random() < self.loss:
            self.lost += 1
        else:
            self._under_way.add(timer := self._loop.call_later(self.delay, arrive))
