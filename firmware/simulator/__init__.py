"""The firmware's real core, with a simulated board around it."""
