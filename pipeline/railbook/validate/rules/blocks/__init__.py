"""The physical rules on the `blocks` table."""
