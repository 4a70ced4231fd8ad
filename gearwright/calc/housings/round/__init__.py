"""A clamshell round shafts that are in line. Its two halves are turned, and a spigot centres them in place of dowels."""
