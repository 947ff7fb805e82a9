"""Turns a WLED's files into a plan of what to add. Nothing here saves anything."""
