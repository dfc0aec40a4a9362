"""Pure formulas, on scalars or arrays. N, mm and MPa; angles in degrees."""
