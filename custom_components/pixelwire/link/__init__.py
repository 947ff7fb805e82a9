"""The encrypted link to a controller, as docs/reference/protocol.md specifies it."""
