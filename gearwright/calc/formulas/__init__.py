"""The formulas of standards and textbooks, and catalogues of parts. They know nothing of a train."""
