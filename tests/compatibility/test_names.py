from .names import public_names


def test_every_released_name_still_exists(release):
    today = public_names()
    for kind, names in release.read("names").items():
        assert names
        assert set(names) <= set(today[kind]), kind
