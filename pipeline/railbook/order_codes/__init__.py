"""Reads, explains and checks order codes. site/assets/scripts/decoder/ is its twin, module for module."""
