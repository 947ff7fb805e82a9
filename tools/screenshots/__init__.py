"""Takes the pictures of the README and the guide from the demo, in Chromium."""
