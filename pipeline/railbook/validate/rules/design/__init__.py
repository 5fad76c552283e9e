"""Rules that hold the factor tables, lineups and overviews against the block tables."""
