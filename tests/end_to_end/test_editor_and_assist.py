"""The manual's examples in the visual editor, and Assist's dialog."""

from playwright.async_api import expect

from tests.docs import documented_calls
from tests.home.dialogs import STRINGS

from .browser import browser_page, screenshot

expect.set_options(timeout=60_000)
PRESET = "*Film* <b>night</b> {{ 1 }}"
# What the boxes within an element show, through every shadow root.
SHOWN = """element => {
  const children = node => [...node.children, ...(node.shadowRoot?.children ?? [])];
  const within = node => children(node).flatMap(each => [each, ...within(each)]);
  const own = node => [...node.childNodes].filter(each => each.nodeType === Node.TEXT_NODE).map(each => each.data);
  const visible = within(element).filter(each => each.checkVisibility() || each.localName === "slot");
  return visible.flatMap(each => each.matches("input, textarea") ? [each.value] : own(each)).map(text => text.trim());
}"""


def row_label(name, item):
    """A step shows its effect, and a range all that it has."""
    return item["effect"] if name == "steps" else " · ".join(map(str, item.values()))


def texts(action, name, value):
    """Return what a field must show."""
    if isinstance(value, list):
        return [row_label(name, item) if isinstance(item, dict) else str(item) for item in value]
    if isinstance(value, dict) and "media_content_id" in value:
        return [value["media_content_id"]]
    names = STRINGS["selector"].get(name) or STRINGS["selector"].get(f"{action}_{name}") or {}
    if isinstance(value, str) and ("{{" in value or value.replace(":", "").isdigit()):
        return []
    return [] if isinstance(value, bool) else [names.get("options", {}).get(value, str(value))]


async def open_automation(demo, page, actions):
    await demo.api.post("/api/config/automation/config/one", {"alias": "Example", "triggers": [], "actions": actions})
    await page.goto(f"{demo.info['url']}/config/automation/edit/one")


def row(page, label):
    heading = page.locator("[slot=heading]").get_by_text(label, exact=True)
    return page.locator("ha-service-control ha-settings-row").filter(has=heading)


async def shows(page, field, wanted):
    for _ in range(150):
        if set(wanted) <= set(shown := await field.evaluate(SHOWN)):
            return
        await page.wait_for_timeout(200)
    raise AssertionError(f"{wanted} are not among {list(filter(None, shown))}")


async def test_the_editor_and_assist(demo):
    await demo.start("--strip", "ws2818b:12")
    (strip,) = demo.info["strips"]
    target = {"entity_id": strip["entity_id"]}
    await demo.api.post("/api/services/light/turn_on", target | {"color_name": "blue"})
    await demo.api.post("/api/services/pixelwire/save_preset", target | {"name": PRESET})
    async with browser_page(demo.info["url"], demo.info["token"], 1300, 1700) as page:
        await open_every_example(demo, page, target)
        await build_an_action(demo, page, strip)
        await talk(demo, page, strip)
    assert not demo.complaints()


async def open_every_example(demo, page, target):
    calls = [call | {"target": target} if "target" in call else call for call in documented_calls()]
    await open_automation(demo, page, calls)
    for number, call in enumerate(calls):
        action = call["action"].removeprefix("pixelwire.")
        await page.locator("ha-automation-action-row h3").nth(number).click(position={"x": 20, "y": 10})
        for name, value in call.get("data", {}).items():
            field = row(page, STRINGS["services"][action]["fields"][name]["name"]).locator("ha-selector").first
            await shows(page, field, texts(action, name, value))
        await screenshot(page, f"editor_{number}_{action}")


async def build_an_action(demo, page, strip):
    started = {"action": "pixelwire.set_effect", "target": {"entity_id": strip["entity_id"]}}
    await open_automation(demo, page, [started])
    await page.locator("ha-automation-action-row h3").click(position={"x": 20, "y": 10})
    await row(page, "Effect").locator("ha-selector").first.click()
    await expect(page.locator("ha-combo-box-item").get_by_text(PRESET)).to_be_visible()
    await screenshot(page, "editor_effects")
    await page.locator("ha-picker-combo-box").get_by_role("textbox").fill("No eff")
    await page.locator("ha-combo-box-item").get_by_text("No effect", exact=True).click()
    color = row(page, "Colour")
    await color.locator("ha-checkbox").click()
    await color.get_by_role("button", name="Text").click()
    await color.get_by_role("textbox").fill("f00")
    await page.get_by_role("button", name="Save", exact=True).click()
    await expect(page.get_by_role("button", name="Save", exact=True)).not_to_be_in_viewport()
    await demo.api.post("/api/services/automation/reload", {})
    await demo.api.post("/api/services/automation/trigger", {"entity_id": "automation.example"})
    await demo.shows(strip["capture_url"], ["ff0000"] * 12)


async def talk(demo, page, strip):
    name = (await demo.api.get(f"/api/states/{strip['entity_id']}"))["attributes"]["friendly_name"]
    await page.goto(f"{demo.info['url']}/config/automation/dashboard")
    await page.get_by_text("Example", exact=True).wait_for()
    await page.keyboard.press("a")
    chat = page.locator("ha-assist-chat")
    for sentence, reply in (
        (f"play fireplace on the {name}", "Effect set to fireplace"),
        (f"make the {name} faster", "Speed set to 60"),
        (f"turn off the {name} effect", "Effect stopped"),
        (f"set the {name} to {PRESET}", f"Effect set to {PRESET}"),
    ):
        await chat.get_by_role("textbox").fill(sentence)
        await page.keyboard.press("Enter")
        await expect(chat.locator(".message.hass").last).to_contain_text(reply)
    await screenshot(page, "assist")
    await demo.shows(strip["capture_url"], ["0000ff"] * 12)
    german = {"text": f"Stelle {name} auf Regenbogen", "language": "de"}
    answer = await demo.api.post("/api/conversation/process", german)
    assert "Regenbogen" in answer["response"]["speech"]["plain"]["speech"]
    await demo.shows(strip["capture_url"], lambda pixels: len(set(pixels)) > 6)
