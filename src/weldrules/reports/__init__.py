"""Views of an outcome."""
