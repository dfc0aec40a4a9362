"""Welded joints of circular hollow sections."""
