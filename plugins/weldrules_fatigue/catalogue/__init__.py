"""The detail categories of EN 1993-1-9 as data, and how a row is chosen."""
