"""Brittle fracture and lamellar tearing to EN 1993-1-10."""
