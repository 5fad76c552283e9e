"""Sizes an axis from the data package. The site's calculator is a port of these modules, file by file."""
