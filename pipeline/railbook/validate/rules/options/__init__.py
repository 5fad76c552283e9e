"""Rules on seals, options and accessories."""
