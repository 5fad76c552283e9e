"""Writes what Railbook publishes."""
