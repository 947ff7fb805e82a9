"""The kinds of controller, by the firmware that they run. All else asks what a controller can do, not what it is."""

from collections.abc import Sequence
from enum import Flag, auto
from typing import Protocol

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..const import LOGGER
from ..link.address import Address
from ..link.errors import LinkError
from ..link.interface import ControllerLink, LinkListener
from ..link.link import Link
from ..link.protocol import Input, MessageType, Output
from ..settings.address_config import address_data
from ..settings.relay_config import entry_relay
from ..settings.strip_config import StripConfig
from ..settings.wled_config import is_wled
from ..wled import entries, repairs
from ..wled.link import WledLink
from ..wled.outputs import read_outputs
from ..wled.status import read_status
from .controller_repairs import async_withdraw_controller_repairs
from .link_choice import LinkChoice
from .sessions import open_session


class Ability(Flag):
    """What only some controllers can do. It is known even while one is away."""

    NONE = 0
    # It is told its board, pins, chips' timing, relay and inputs. One that is not has outputs of its own.
    WIRING = auto()
    FIRMWARE_UPDATES = auto()
    BLUETOOTH = auto()
    RESET_REASON = auto()


class Kind(Protocol):
    """All that differs between them."""

    maker: str
    abilities: Ability

    def link(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        outputs: Sequence[Output],
        inputs: Sequence[Input],
        listener: LinkListener,
    ) -> ControllerLink:
        """Return a link that is not yet running."""

    async def async_own_outputs(self, hass: HomeAssistant, entry: ConfigEntry) -> list[StripConfig]:
        """Return a strip for each output that the controller has of its own. Raises LinkError."""

    async def async_move(self, hass: HomeAssistant, entry: ConfigEntry, address: Address) -> None:
        """Store an address at which the controller has shown who it is. Raises LinkError."""

    async def async_disabled(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Let go of a controller whose entry was disabled."""

    async def async_removed(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Let go of it for good."""


class _Pixelwire:
    maker = "Pixelwire"
    abilities = ~Ability.NONE

    def link(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        outputs: Sequence[Output],
        inputs: Sequence[Input],
        listener: LinkListener,
    ) -> ControllerLink:
        return Link(LinkChoice(hass, entry), outputs, listener, entry_relay(entry), inputs)

    async def async_own_outputs(self, hass: HomeAssistant, entry: ConfigEntry) -> list[StripConfig]:
        return []

    async def async_move(self, hass: HomeAssistant, entry: ConfigEntry, address: Address) -> None:
        """Anyone can announce any id, so the key is tried there first."""
        async with open_session(hass, entry, address):
            hass.config_entries.async_update_entry(entry, data=entry.data | address_data(address))

    async def async_disabled(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Leave it holding its last frame."""

    async def async_removed(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Unpair, so that it can be paired again."""
        async_withdraw_controller_repairs(hass, entry)
        try:
            async with open_session(hass, entry) as session:
                await session.request(MessageType.UNPAIR)
        except LinkError as err:
            LOGGER.warning(
                "%r could not be unpaired (%s). Hold its BOOT button for 5 seconds before you pair it again. "
                "If BOOT is one of its inputs, first hold it for 10 seconds, and cut the power while you still hold it",
                entry.title,
                err,
            )


class _Wled:
    maker = "WLED"
    abilities = Ability.NONE

    def link(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        outputs: Sequence[Output],
        inputs: Sequence[Input],
        listener: LinkListener,
    ) -> ControllerLink:
        return WledLink(hass, entry, outputs, listener)

    async def async_own_outputs(self, hass: HomeAssistant, entry: ConfigEntry) -> list[StripConfig]:
        client = entries.entry_client(hass, entry)
        await read_status(client, entry.unique_id)
        return [each.strip for each in read_outputs(await client.json("/json/cfg"))]

    async def async_move(self, hass: HomeAssistant, entry: ConfigEntry, address: Address) -> None:
        await entries.async_move(hass, entry, address)

    async def async_disabled(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        await self.async_removed(hass, entry)

    async def async_removed(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        repairs.async_report(hass, entry, ())
        await entries.async_give_back(hass, entry)


def kind_of(entry: ConfigEntry) -> Kind:
    """Return a controller's kind."""
    return _Wled() if is_wled(entry) else _Pixelwire()


def can(entry: ConfigEntry, ability: Ability) -> bool:
    """Return whether a controller has an ability."""
    return ability in kind_of(entry).abilities
