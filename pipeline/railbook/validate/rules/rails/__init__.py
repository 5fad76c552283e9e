"""Holds the rules on rails, their clearance and accuracy, and their mounting.

Start with `ordering`, the helper with which most of them check that values rise.
"""
