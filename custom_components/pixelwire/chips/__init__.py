"""From linear light to each chip's own bytes."""
