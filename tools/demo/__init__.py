"""A real Home Assistant and a simulated controller, on loopback."""
