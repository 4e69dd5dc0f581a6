"""The checker's messages, by the layer that gives them."""
