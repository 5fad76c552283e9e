"""Tables for choosing and sizing a guide: factors, ratings by direction, lineups and overviews."""
