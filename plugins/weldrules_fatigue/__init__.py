"""Fatigue to EN 1993-1-9."""
