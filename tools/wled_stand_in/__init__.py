"""Stands in for a controller that runs WLED 0.13, 0.14, 0.15 or 16. It shares no code with the integration."""
