"""The native XML model."""
