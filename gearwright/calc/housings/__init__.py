"""The housing, which is built last, round the parts of a sized gearbox. Each style has a folder."""
