import os

# How long each file of fuzzers runs, with fresh randomness. At 0 they run a few examples, always the same.
SECONDS = float(os.environ.get("PIXELWIRE_FUZZ_SECONDS") or 0)
