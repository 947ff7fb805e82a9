"""Frames that other programs send as DDP or E1.31."""
