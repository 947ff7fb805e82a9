"""A controller's diagnostic sensors."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta

from homeassistant.components.sensor import SensorDeviceClass, SensorEntity, SensorEntityDescription, SensorStateClass
from homeassistant.const import SIGNAL_STRENGTH_DECIBELS_MILLIWATT, EntityCategory, UnitOfInformation
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.util.dt import utcnow

from ..connection.controller_repairs import async_report_bluetooth
from ..connection.kinds import Ability, can
from ..const import DOMAIN, LOGGER
from ..entity import PixelwireEntity
from ..link.errors import LinkError
from ..link.health import RESET_REASONS, Health
from ..link.transport import WAYS
from ..runtime.controller import Controller

INTERVAL = timedelta(minutes=1)


@dataclass(frozen=True, kw_only=True)
class HealthDescription(SensorEntityDescription):
    """A sensor, and its part of a fresh reading."""

    value: Callable[[Health], datetime | int | str | None]
    entity_category: EntityCategory | None = EntityCategory.DIAGNOSTIC
    needs: Ability = Ability.NONE


DESCRIPTIONS = (
    HealthDescription(
        key="connection",
        translation_key="connection",
        device_class=SensorDeviceClass.ENUM,
        options=list(WAYS),
        value=lambda health: health.way,
        needs=Ability.BLUETOOTH,
    ),
    HealthDescription(
        key="wifi_signal",
        translation_key="wifi_signal",
        device_class=SensorDeviceClass.SIGNAL_STRENGTH,
        state_class=SensorStateClass.MEASUREMENT,
        native_unit_of_measurement=SIGNAL_STRENGTH_DECIBELS_MILLIWATT,
        value=lambda health: health.signal_dbm,
    ),
    HealthDescription(
        key="uptime",
        translation_key="uptime",
        device_class=SensorDeviceClass.UPTIME,
        value=lambda health: utcnow() - timedelta(seconds=health.uptime_seconds),
    ),
    HealthDescription(
        key="reset_reason",
        translation_key="reset_reason",
        device_class=SensorDeviceClass.ENUM,
        options=list(RESET_REASONS.values()),
        value=lambda health: health.reset_reason,
        needs=Ability.RESET_REASON,
    ),
    HealthDescription(
        key="free_memory",
        translation_key="free_memory",
        device_class=SensorDeviceClass.DATA_SIZE,
        state_class=SensorStateClass.MEASUREMENT,
        native_unit_of_measurement=UnitOfInformation.KILOBYTES,
        suggested_display_precision=0,
        value=lambda health: health.free_memory // 1000,
    ),
)


class HealthSensor(PixelwireEntity, SensorEntity):
    """Shows the latest reading."""

    entity_description: HealthDescription
    _added = False

    async def async_added_to_hass(self) -> None:
        """Write states from now on."""
        await super().async_added_to_hass()
        self._added = True

    async def async_will_remove_from_hass(self) -> None:
        """Write no more."""
        self._added = False

    @callback
    def show(self, health: Health | None) -> None:
        """Take a reading, or forget the last."""
        self._attr_native_value = self.entity_description.value(health) if health else None
        if self._added:
            self.async_write_ha_state()


@callback
def async_add_health_sensors(hass: HomeAssistant, controller: Controller, add: AddConfigEntryEntitiesCallback) -> None:
    """Add the sensors, and read them together: whenever the link returns, and at each interval."""
    entry = controller.entry
    sensors = [HealthSensor(controller, str(entry.unique_id), each) for each in DESCRIPTIONS if can(entry, each.needs)]

    async def read() -> None:
        health = None
        try:
            health = await controller.link.health()
        except LinkError as err:
            LOGGER.debug("%r did not say how it is: %s", entry.title, err)
        if health:
            async_report_bluetooth(hass, entry, health.bluetooth_fault)
        for sensor in sensors:
            sensor.show(health)

    @callback
    def read_soon(_: datetime | None = None) -> None:
        entry.async_create_background_task(hass, read(), f"{DOMAIN} health")

    entry.async_on_unload(controller.listen(read_soon))
    entry.async_on_unload(async_track_time_interval(hass, read_soon, INTERVAL, cancel_on_shutdown=True))
    add(sensors)
    read_soon()
