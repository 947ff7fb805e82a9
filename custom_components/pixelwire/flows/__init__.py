"""The forms for strips and segments, and what they share with the config flow."""
