"""A stock WLED as a controller, and the import of its files."""
