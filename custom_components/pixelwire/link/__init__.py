"""The encrypted link to a controller, as docs/protocol.md specifies it."""
