"""Programs that generate the engine's data. They are not shipped."""
