"""Generates the site from a data package and the sources in site/."""
