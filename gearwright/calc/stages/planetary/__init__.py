"""A planetary set: its teeth, planets, carrier, drums and housing."""
