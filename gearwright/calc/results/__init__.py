"""What a solved design is written as: results.json and the pinned design file."""
