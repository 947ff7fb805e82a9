"""The dialog that imports a WLED's setup."""
