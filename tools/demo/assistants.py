"""Gives the demo a voice assistant in each language, without which Assist does not get that language's sentences."""

from .api import Api

_NAMES = {"de": "Deutsch", "fr": "Français", "es": "Español", "nl": "Nederlands"}


async def add_assistants(api: Api) -> None:
    """Add them beside the English one, which stays the preferred. An interrupted run may have left some."""
    english, *others = (await api.command("assist_pipeline/pipeline/list"))["pipelines"]
    del english["id"]
    for code, name in _NAMES.items():
        if all(each["name"] != name for each in others):
            own = {"name": name, "language": code, "conversation_language": code}
            await api.command("assist_pipeline/pipeline/create", **english | own)
