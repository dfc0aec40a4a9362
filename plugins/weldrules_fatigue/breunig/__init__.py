"""HFMI treatment and web bending, after S. Breunig (2022)."""
