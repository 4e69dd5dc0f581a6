"""Running constants, to learn their values and whether they panic. What it cannot run is `Unsupported`."""
