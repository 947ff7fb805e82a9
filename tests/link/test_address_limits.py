import pytest

from custom_components.pixelwire.link.address import Address


def test_the_longest_text():
    assert Address.parse("desk".ljust(1000)) == Address("desk")
    with pytest.raises(ValueError, match="too long"):
        Address.parse("desk".ljust(1001))


@pytest.mark.parametrize("text", ["fe80::1%a]b", "fe80::1%a b", "fe80::1%..", "fe80::1%" + "a" * 64, "[]@", "::1%25"])
def test_an_address_that_cannot_be_dialled(text):
    with pytest.raises(ValueError):  # noqa: PT011
        Address.parse(text)
