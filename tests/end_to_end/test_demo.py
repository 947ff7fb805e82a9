"""scripts/demo, with a real Home Assistant process."""

import json
import signal

import psutil
import pytest


async def test_its_interface_and_a_restart(demo, http):
    arguments = ("--strip", "ws2818b:5", "--strip", "B1818IC:300:2000", "--segments", "2")
    await demo.start(*arguments)
    info, (first, second) = demo.info, demo.info["strips"]
    assert (demo.folder / "demo.json").stat().st_mode & 0o777 == 0o600
    assert list(info) == ["url", "token", "hass_pid", "simulator_pid", "power_cycle_url", "strips"]
    assert info["url"] == f"http://127.0.0.1:{demo.port}"
    assert list(first) == ["chip", "pixels", "entity_id", "segments", "capture_url", "stats_url"]
    assert (second["chip"], second["pixels"]) == ("b1818ic", 300)
    assert [(each["start"], each["length"]) for each in first["segments"]] == [(0, 2), (2, 3)]
    processes = [psutil.Process(info[name]) for name in ("hass_pid", "simulator_pid")]
    for process in processes:
        assert {each.laddr.ip for each in process.net_connections("tcp") if each.status == "LISTEN"} == {"127.0.0.1"}
    assert (await demo.api.get(f"/api/states/{first['entity_id']}"))["state"] == "off"

    look = ["000000"] * 2 + ["ff0000"] * 3
    frames = json.loads(await demo.get(first["stats_url"]))["frames"]
    segment = first["segments"][1]["entity_id"]
    await demo.api.post("/api/services/light/turn_on", {"entity_id": segment, "color_name": "red"})
    await demo.shows(first["capture_url"], look)
    assert json.loads(await demo.get(first["stats_url"])) == {"frames": frames + 1}
    assert not demo.complaints()

    async with http.post(info["power_cycle_url"], raise_for_status=True):
        await demo.shows(first["capture_url"], look)

    demo.process.send_signal(signal.SIGINT)
    assert await demo.process.wait() == 0
    assert not any(process.is_running() for process in processes)

    assert "holds a demo with other strips" in await demo.refusal("--strip", "b1414ic:5")
    await demo.start(*arguments)
    assert (demo.info["token"], demo.info["strips"][0]["segments"]) == (info["token"], first["segments"])
    assert (await demo.api.get(f"/api/states/{segment}"))["attributes"]["rgb_color"] == [255, 0, 0]
    await demo.shows(demo.info["strips"][0]["capture_url"], look)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["--strip", "ws9999:5"], "unknown chip 'ws9999'"),
        (["--strip", "ws2818b"], "is not CHIP:PIXELS"),
        (["--strip", "ws2818b:3", "--segments", "4"], "from 0 to 3"),
        (["--strip", "ws2818b:5000"], "A strip can have 1 to 4096 pixels"),
    ],
)
async def test_bad_arguments(demo, arguments, reason):
    assert reason in await demo.refusal(*arguments)


async def test_a_refused_strip_gives_the_forms_reason_and_the_folder_stays_usable(demo):
    assert "draws 360 mA even when it is dark" in await demo.refusal("--strip", "b1414ic:300:100")
    await demo.start("--strip", "b1414ic:300:1000")
    assert [strip["entity_id"] for strip in demo.info["strips"]] == ["light.b1414ic"]
    assistants = (await demo.api.command("assist_pipeline/pipeline/list"))["pipelines"]
    assert [each["language"] for each in assistants] == ["en", "de", "fr", "es", "nl"]
