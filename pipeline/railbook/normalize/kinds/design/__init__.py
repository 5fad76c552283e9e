"""Reads the tables for choosing and sizing a guide: factors, ratings by direction, lineups and overviews.

Sheets go in, and observations for the tables of those names come out. Start with `contact_factors`.
"""
