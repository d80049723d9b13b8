"""Writes STEP files (ISO 10303-21, AP214) as text, in millimeters. The same solids give the same bytes."""
