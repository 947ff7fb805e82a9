import pytest

from custom_components.pixelwire.link.address import Address


@pytest.mark.parametrize(
    ("text", "host", "port"),
    [
        ("192.168.1.40", "192.168.1.40", 80),
        ("  192.168.1.40\t\n", "192.168.1.40", 80),
        ("\u00a0\u200b192.168.1.40\ufeff", "192.168.1.40", 80),
        ("http://192.168.1.40/", "192.168.1.40", 80),
        ("HTTP://Pixelwire-A1B2C3.LOCAL/", "pixelwire-a1b2c3.local", 80),
        ("https://desk.lan/some/page?x=1#top", "desk.lan", 80),
        ("ws://desk.lan:8080/pixelwire", "desk.lan", 8080),
        ("desk:8080", "desk", 8080),
        ("desk.local.", "desk.local.", 80),
        ("192.168.1.40 : 8080", "192.168.1.40", 8080),
        ("FD00::0001", "fd00::1", 80),
        ("[fd00::1]", "fd00::1", 80),
        ("[fd00::1]:8080", "fd00::1", 8080),
        ("http://[FD00::1]:8080/", "fd00::1", 8080),
        ("fe80::1%eth0", "fe80::1%eth0", 80),
        ("http://[fe80::1%25eth0]:81/", "fe80::1%eth0", 81),
        ("büro.lan", "xn--bro-hoa.lan", 80),
    ],
)
def test_as_people_paste_it(text, host, port):
    address = Address.parse(text)
    assert address == Address(host, port)
    assert Address.parse(str(address)) == address


@pytest.mark.parametrize(
    "text",
    ["", " ", "http://", "my desk", "desk:0", "desk:99999", "desk:x", "ftp://desk", "[::1", "a..b", "<b>", "1.2.3.256"],
)
def test_not_an_address(text):
    with pytest.raises(ValueError):  # noqa: PT011
        Address.parse(text)
