"""Gets an image's bytes from a file or an entity, as far as Home Assistant allows it."""

import asyncio
from pathlib import Path

from aiohttp import ClientError
from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import media_source
from homeassistant.const import Platform
from homeassistant.core import Context, HomeAssistant, split_entity_id
from homeassistant.exceptions import HomeAssistantError, Unauthorized

from ...settings.user_input import invalid, quote
from . import limits

DOMAINS = (Platform.CAMERA, Platform.IMAGE, Platform.MEDIA_PLAYER)
_TIMEOUT_SECONDS = 10
# Home Assistant serves the folder `www` at this address.
_LOCAL = "/local/"


async def async_from_file(hass: HomeAssistant, context: Context, name: str) -> bytes:
    """Take a media id, or a path that may start from the configuration's folder."""
    for domain in (Platform.CAMERA, Platform.IMAGE):
        # The media browser offers these entities too.
        if name.startswith(prefix := f"{media_source.URI_SCHEME}{domain}/"):
            return await async_from_entity(hass, context, name.removeprefix(prefix))
    if name.startswith(media_source.URI_SCHEME):
        return await hass.async_add_executor_job(_read, await _async_media_path(hass, name), name)
    if "://" in name:
        raise invalid("image_not_local", name=quote(name))
    path = hass.config.path("www", name.removeprefix(_LOCAL)) if name.startswith(_LOCAL) else hass.config.path(name)
    if not await hass.async_add_executor_job(_is_allowed, hass, path):
        raise invalid("image_not_allowed", name=quote(name))
    return await hass.async_add_executor_job(_read, Path(path), name)


async def _async_media_path(hass: HomeAssistant, media_id: str) -> Path:
    try:
        media = await media_source.async_resolve_media(hass, media_id, None)
    except (HomeAssistantError, ValueError) as err:
        raise invalid("image_unreadable", name=quote(media_id), error=quote(err)) from err
    except AssertionError as err:
        # The local source asserts that it knows the file's type.
        raise invalid("image_unknown_kind", name=quote(media_id)) from err
    if media.path is None:
        raise invalid("image_not_local", name=quote(media_id))
    return media.path


def _is_allowed(hass: HomeAssistant, path: str) -> bool:
    try:
        return hass.config.is_allowed_path(path)
    except OSError, ValueError:
        return False


def _read(path: Path, name: str) -> bytes:
    try:
        # Reading a pipe or a device might never end.
        if not path.is_file():
            raise invalid("image_missing", name=quote(name))
        limits.check_bytes(path.stat().st_size)
        return path.read_bytes()
    except OSError as err:
        raise invalid("image_unreadable", name=quote(name), error=err.strerror) from err


async def async_from_entity(hass: HomeAssistant, context: Context, entity_id: str) -> bytes:
    """Return the picture that an entity has now, if whoever made the call may see it."""
    user = await hass.auth.async_get_user(context.user_id) if context.user_id else None
    if context.user_id and not (user and user.permissions.check_entity(entity_id, POLICY_READ)):
        raise Unauthorized(context, entity_id=entity_id, permission=POLICY_READ)
    state = hass.states.get(entity_id)
    if not (state and state.domain in DOMAINS and state.domain in hass.config.components):
        raise invalid("image_entity", name=quote(entity_id))
    try:
        async with asyncio.timeout(_TIMEOUT_SECONDS):
            picture = await _async_picture(hass, state.entity_id)
    except TimeoutError as err:
        raise invalid("image_no_answer", name=state.entity_id) from err
    except (HomeAssistantError, ClientError) as err:
        raise invalid("image_unreadable", name=state.entity_id, error=quote(err) or type(err).__name__) from err
    if not picture:
        raise invalid("image_none", name=state.entity_id)
    return picture


async def _async_picture(hass: HomeAssistant, entity_id: str) -> bytes | None:
    """Import only what is running already: a home with no camera may lack what that integration needs."""
    domain, _ = split_entity_id(entity_id)
    if domain == Platform.CAMERA:
        from homeassistant.components import camera

        return (await camera.async_get_image(hass, entity_id)).content
    if domain == Platform.IMAGE:
        from homeassistant.components import image

        return (await image.async_get_image(hass, entity_id)).content
    from homeassistant.components import media_player

    player = hass.data[media_player.DATA_COMPONENT].get_entity(entity_id)
    return (await player.async_get_media_image())[0] if player else None
