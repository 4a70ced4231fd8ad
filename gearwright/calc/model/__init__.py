"""What a gearbox is. Nothing here searches for sizes."""
