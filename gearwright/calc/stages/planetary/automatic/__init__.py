"""What changes gear in a two-speed automatic: a freewheel and a centrifugal clutch."""
