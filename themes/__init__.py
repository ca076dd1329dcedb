"""One TOML file a theme, and the stylesheet."""
