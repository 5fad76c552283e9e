"""Holds the rules on seals, options and accessories. `cover_stroke` is a short one to start with."""
