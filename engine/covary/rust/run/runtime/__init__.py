"""What compiled code runs on."""
