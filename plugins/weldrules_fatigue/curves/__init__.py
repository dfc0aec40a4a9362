"""S-N curves, cycle counting and the other pure formulas of EN 1993-1-9."""
