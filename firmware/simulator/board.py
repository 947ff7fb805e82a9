"""A board for the core to run on: power, a clock, buttons, flash, wires and connections."""

import asyncio
import ctypes
import re
import time
from collections import Counter
from collections.abc import Callable
from itertools import count
from typing import Any, Protocol

from .contacts import Contacts
from .flash import SECTORS_SIZE, Flash
from .native import Boot, Callbacks, WireSetup, board_names, library
from .radio import Radio
from .slots import CAPACITY, Slots
from .wifi import Wifi
from .wires import Wires

POLL_MS = 50
# While there are inputs.
SAMPLE_MS = 10
INPUT_KINDS = {1: "button", 2: "switch", 3: "sensor"}
# The callbacks that must not fall into a frame.
_HOLDS_UP_INTERRUPTS = re.compile("(flash|sectors|slots)_.*|wires_open|ble_start|ble_stop")
PAIRING_STATES = {1: "paired", 2: "open", 3: "closed"}
RESET_REASONS = ("unknown", "power_on", "restart", "crash", "watchdog", "brownout", "external")


class Peer(Protocol):
    """The far end of a connection."""

    def send(self, message: bytes) -> None:
        """Deliver a message."""

    def close(self) -> None:
        """End the connection after what was sent."""

    def cut(self) -> None:
        """End the connection at once."""


class Board:
    """Runs the core on the event loop."""

    def __init__(self, *, name: str = "esp32", controller_id: str = "020000000001", flash: Flash | None = None) -> None:
        """Make a board that is switched off."""
        self.name = name
        self.controller_id = controller_id
        self.flash = flash or Flash()
        self.wires = Wires(self.now)
        self.contacts = Contacts()
        self.slots = Slots(self.flash)
        # Nothing measures these here. They are what the board reports.
        self.signal_dbm = -55
        self.free_memory = 100_000
        # Whether new connections arrive.
        self.reachable = True
        self.wifi = Wifi(self._cut_connections)
        # Takes what the core writes to its serial port.
        self.on_serial: Callable[[bytes], None] = lambda _: None
        # Fit one before the power comes on.
        self.bluetooth: Radio | None = None
        self._restart_asked = False
        self._lib = library()
        self._core: int | None = None
        self._skipped = 0.0
        self.boot_pin: int = self._lib.pw_boot_pin(board_names().index(name))
        self._timer: asyncio.TimerHandle | None = None
        self._peers: dict[int, Peer] = {}
        self._connection_ids = count(1)
        self._earlier_frames: Counter[int] = Counter()
        self._callbacks = Callbacks.wrap(
            self._watched,
            now_ms=lambda: int(self.now() * 1000),
            flash_read=self._flash_read,
            flash_write=lambda name, data, size: self.flash.write(name.decode(), ctypes.string_at(data, size)),
            wires_open=self._wires_open,
            wires_close=self._wires_close,
            wires_transmit=lambda output, frame, size: self.wires.transmit(output, ctypes.string_at(frame, size)),
            wires_busy=self.wires.busy,
            wires_wait=self.wires.finish,
            network_send=self._network_send,
            network_close=lambda connection: self._peers.pop(connection).close(),
            set_pin=self.wires.set_pin,
            watch_pin=self._watch_pin,
            read_pin=self.contacts.is_high,
            give_back=self._give_back,
            sectors_read=lambda offset, out, size: ctypes.memmove(out, self.flash.read_sectors(offset, size), size),
            sectors_write=lambda offset, data, size: self.flash.write_sector(offset, ctypes.string_at(data, size)),
            sectors_erase=self.flash.erase_sector,
            slots_begin=self.slots.begin,
            slots_write=lambda data, size: self.slots.write(ctypes.string_at(data, size)),
            slots_activate=self.slots.activate,
            slots_confirm=self.slots.confirm,
            free_memory=lambda: self.free_memory,
            signal_dbm=lambda: self.signal_dbm,
            restart=lambda: setattr(self, "_restart_asked", True),
            wifi_join=lambda *texts: self.wifi.join(ctypes.string_at(*texts[:2]), ctypes.string_at(*texts[2:])),
            wifi_leave=self.wifi.leave,
            wifi_state=lambda: self.wifi.state,
            wifi_scan=self._wifi_scan,
            serial_write=lambda data, size: self.on_serial(ctypes.string_at(data, size)),
            ble_start=lambda: self._ble.start(),
            ble_stop=lambda: self._ble.stop(),
            ble_advertise=lambda *data: self._ble.advertise(ctypes.string_at(*data[:2]), ctypes.string_at(*data[2:])),
            ble_stop_advertising=lambda: self._ble.stop_advertising(),
            ble_notify=lambda link, index, *value: self._ble.notify(link, index, ctypes.string_at(*value)),
            ble_publish=lambda index, *value: self._ble.publish(index, ctypes.string_at(*value)),
            ble_mtu=lambda link: self._ble.mtu(link),
            ble_disconnect=lambda link: self._ble.disconnect(link),
        )

    @property
    def powered(self) -> bool:
        """Whether the core runs."""
        return self._core is not None

    @property
    def pairing(self) -> str:
        """One of paired, open and closed; or off."""
        return PAIRING_STATES[self._lib.pw_pairing_state(self._core)] if self.powered else "off"

    @property
    def inputs(self) -> dict[int, str]:
        """The kind of each input, by its pin."""
        kinds = {pin: self._lib.pw_input_kind(self._core, pin) for pin in self.contacts.pulled_up}
        return {pin: INPUT_KINDS[kind] for pin, kind in kinds.items() if kind}

    def power_on(self, reason: str = "power_on") -> None:
        """Boot."""
        self.flash.restore_power()
        self.slots.boot()
        slots, board = self.slots, board_names().index(self.name)
        image = (slots.version.encode()[:32], tuple(slots.build), CAPACITY)
        boot = Boot(*image, SECTORS_SIZE, RESET_REASONS.index(reason), slots.on_trial)
        self._core = self._lib.pw_create(board, bytes.fromhex(self.controller_id), boot, self._callbacks)
        if not self._lib.pw_start(self._core):
            raise RuntimeError("Mbed TLS did not start")
        self._poll()

    def power_off(self) -> None:
        """Lose everything but the flash. The strips go dark too."""
        self._halt()
        self.wires.latest.clear()

    def restart(self, reason: str = "restart") -> None:
        """Reset the chip alone. The strips keep their supply."""
        self._halt()
        self.power_on(reason)

    def _halt(self) -> None:
        if self._timer:
            self._timer.cancel()
        self._restart_asked = False
        self._wires_close()
        self.wires.levels.clear()
        self.contacts.pulled_up.clear()
        self._lib.pw_destroy(self._core)
        self._core = None
        self.wifi.leave()
        if self.bluetooth:
            self.bluetooth.stop()

    def _cut_connections(self) -> None:
        for connection, peer in list(self._peers.items()):
            if not self.powered:
                del self._peers[connection]
            peer.cut()

    def power_cycle(self) -> None:
        """Cut the power and restore it."""
        self.power_off()
        self.power_on()

    def now(self) -> float:
        """Return the board's time in seconds."""
        return time.monotonic() + self._skipped

    def skip(self, seconds: float) -> None:
        """Let time pass at once."""
        self._skipped += seconds
        self._poll()

    def press_button(self, seconds: float = 0.1) -> None:
        """Hold the BOOT button down for a time, which passes at once."""
        self.set_contact(self.boot_pin, closed=True)
        self.skip(seconds)
        self.set_contact(self.boot_pin, closed=False)

    def set_contact(self, pin: int, *, closed: bool) -> None:
        """Close or open the contact on a pin."""
        self.contacts.move(pin, closed=closed)
        self._poll()

    def frames_received(self, data_pin: int) -> int:
        """Return how many whole frames the core has received for a strip, over all its boots."""
        outputs = [index for index, setup in enumerate(self.wires.setups) if setup.data_pin == data_pin]
        return self._earlier_frames[data_pin] + sum(self._lib.pw_frames_received(self._core, i) for i in outputs)

    def connect(self, peer: Peer) -> int:
        """Accept a connection, and return its id."""
        connection = next(self._connection_ids)
        self._peers[connection] = peer
        self._lib.pw_connected(self._core, connection)
        return connection

    def receive(self, connection: int, message: bytes) -> None:
        """Hand a message to the core."""
        if connection in self._peers:
            self._lib.pw_received(self._core, connection, message, len(message))
            self._poll()

    def disconnect(self, connection: int) -> None:
        """Tell the core that the far end has gone."""
        if self._peers.pop(connection, None):
            self._lib.pw_disconnected(self._core, connection)

    def receive_serial(self, data: bytes) -> None:
        """Hand the core bytes from its serial port."""
        if self.powered:
            self._lib.pw_serial_received(self._core, data, len(data))
            self._poll()

    def ble_connected(self, link: int) -> None:
        """Tell the core of a new Bluetooth link."""
        self._lib.pw_ble_connected(self._core, link)

    def ble_written(self, link: int, characteristic: int, value: bytes) -> None:
        """Hand a written value to the core."""
        self._lib.pw_ble_written(self._core, link, characteristic, value, len(value))
        self._poll()

    def ble_disconnected(self, link: int) -> None:
        """Tell the core that a Bluetooth link has ended."""
        self._lib.pw_ble_disconnected(self._core, link)

    @property
    def _ble(self) -> Radio:
        return self.bluetooth or Radio()

    def _poll(self) -> None:
        if not self.powered:
            return
        if self._timer:
            self._timer.cancel()
        # Asked first as well, or a frame that ends during the poll would leave its successor waiting.
        earlier = self.wires.seconds_until_one_is_free()
        self._lib.pw_poll(self._core, self.boot_pin in self.contacts.closed)
        self.flash.sync()
        if self.flash.power_lost:
            self.power_off()
        elif self._restart_asked:
            self.restart()
        else:
            due = self._lib.pw_ms_until_due(self._core, SAMPLE_MS if self.contacts.pulled_up else POLL_MS) / 1000
            self._poll_after(min([due, *filter(None, [earlier, self.wires.seconds_until_one_is_free()])]))

    def _poll_after(self, seconds: float) -> None:
        self._timer = asyncio.get_running_loop().call_later(seconds, self._poll)

    def _watched(self, name: str, callback: Callable[..., object]) -> Callable[..., object]:
        def watched(*arguments: object) -> object:
            self.wires.hold_up_interrupts(name)
            return callback(*arguments)

        return watched if _HOLDS_UP_INTERRUPTS.fullmatch(name) else callback

    def _watch_pin(self, pin: int, pull_up: bool) -> None:
        self.wires.give_back(1 << pin)
        self.contacts.pulled_up[pin] = pull_up

    def _give_back(self, pins: int) -> None:
        self.wires.give_back(pins)
        self.contacts.give_back(pins)

    def _flash_read(self, name: bytes, out: int, size: int) -> int:
        blob = self.flash.blobs.get(name.decode(), b"")
        ctypes.memmove(out, blob, min(size, len(blob)))
        return len(blob)

    def _wifi_scan(self, out: int, room: int) -> int:
        ssid = self.wifi.scan()[:room]
        ctypes.memmove(out, ssid, len(ssid))
        return len(ssid)

    def _wires_open(self, setups: Any, size: int) -> bool:
        self.wires.setups = [WireSetup.from_buffer_copy(setups[index]) for index in range(size)]
        return True

    def _wires_close(self) -> None:
        for setup in self.wires.setups:
            self._earlier_frames[setup.data_pin] = self.frames_received(setup.data_pin)
        self.wires.setups = []
        self.wires.finish()

    def _network_send(self, connection: int, message: int, size: int) -> bool:
        if not self.flash.power_lost:
            self._peers[connection].send(ctypes.string_at(message, size))
        return True
