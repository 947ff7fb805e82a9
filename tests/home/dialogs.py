"""Fills in forms as the frontend does, and reads their errors as the user does."""

import html
import json

from homeassistant.data_entry_flow import section

from tests.common import ROOT

STRINGS = json.loads((ROOT / "custom_components/pixelwire/translations/en.json").read_text())


def _filled_in(schema):
    values = {}
    for key, field in schema.schema.items():
        if isinstance(field, section):
            values[str(key)] = _filled_in(field.schema)
        elif (suggested := (key.description or {}).get("suggested_value")) is not None:
            values[str(key)] = suggested
        elif callable(key.default):
            values[str(key)] = key.default()
    return {name: value for name, value in values.items() if value != ""}


class Dialog:
    def __init__(self, manager, strings, step):
        self.manager, self.strings, self.step = manager, strings, step

    @classmethod
    async def for_controller(cls, hass, source="user", data=None, **context):
        step = await hass.config_entries.flow.async_init("pixelwire", context={"source": source, **context}, data=data)
        return cls(hass.config_entries.flow, STRINGS["config"], step)

    @classmethod
    async def for_strip(cls, hass, entry, existing=None):
        """Add a strip, or change the one with this name."""
        context = {"source": "user"}
        if existing:
            subentry_id = next(key for key, each in entry.subentries.items() if each.title == existing)
            context = {"source": "reconfigure", "subentry_id": subentry_id}
        step = await hass.config_entries.subentries.async_init((entry.entry_id, "strip"), context=context)
        return cls(hass.config_entries.subentries, STRINGS["config_subentries"]["strip"], step)

    @classmethod
    async def for_join(cls, hass, entry):
        step = await hass.config_entries.subentries.async_init((entry.entry_id, "join"), context={"source": "user"})
        return cls(hass.config_entries.subentries, STRINGS["config_subentries"]["join"], step)

    async def submit(self, **answers):
        self.step = await self.manager.async_configure(self.step["flow_id"], answers)
        if self.step["type"] in {"form", "menu"}:
            self._assert_translated()
        return self

    async def choose(self, option):
        return await self.submit(next_step_id=option)

    async def accept_any_flicker(self):
        return await self.choose("accept_flicker") if self.step.get("step_id") == "flicker" else self

    async def press(self, **typed):
        """Submit as a browser does, with all that the form has filled in."""
        return await self.submit(**_filled_in(self.step["data_schema"]) | typed)

    def close(self):
        self.manager.async_abort(self.step["flow_id"])

    def _assert_translated(self):
        strings = self.strings["step"][self.step["step_id"]]
        strings.get("description", "").format(**self.step["description_placeholders"])
        if self.step["type"] == "menu":
            assert set(self.step["menu_options"]) <= set(strings["menu_options"])
        elif self.step["data_schema"]:
            assert set(self.step["data_schema"].schema) <= {*strings["data"], *strings.get("sections", ())}

    @property
    def error(self):
        ((_, key),) = self.step["errors"].items()
        return self.strings["error"][key].format(**self.step["description_placeholders"])

    @property
    def ending(self):
        if self.step["type"] == "create_entry":
            return html.unescape(
                self.strings["create_entry"]["default"].format(**self.step["description_placeholders"])
            )
        return self.strings["abort"][self.step["reason"]].format(**self.step["description_placeholders"] or {}).strip()

    @property
    def description(self):
        text = self.strings["step"][self.step["step_id"]]["description"]
        return html.unescape(text.format(**self.step["description_placeholders"]))

    def labels(self, field):
        """Return a dropdown's labels, in order."""
        return [option["label"] for option in self.step["data_schema"].schema[field].config["options"]]

    def first_option(self, field):
        return self.step["data_schema"].schema[field].config["options"][0]["value"]

    def chosen(self, field):
        """Return the label that a dropdown starts with, if any."""
        key, selector = next(item for item in self.step["data_schema"].schema.items() if item[0] == field)
        value = key.description["suggested_value"] if key.description else key.default()
        return next((option["label"] for option in selector.config["options"] if option["value"] == value), None)

    @property
    def suggested(self):
        return {str(key): (key.description or {}).get("suggested_value") for key in self.step["data_schema"].schema}
