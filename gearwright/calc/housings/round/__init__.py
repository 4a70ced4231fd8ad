"""A clamshell round shafts that are in line. Its two halves are turned, and centre each other without dowels."""
