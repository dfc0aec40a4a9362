"""What a joint is and what acts on it, whichever method rates it."""
