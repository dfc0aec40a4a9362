"""The rules of EN 1993-1-9, and the verification that the research rules share."""
