"""Welds between different steels, and what the filler is worth."""
