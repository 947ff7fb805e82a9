"""Frames that other programs send as DDP, E1.31 or Art-Net."""
