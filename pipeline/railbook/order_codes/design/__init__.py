"""Turns an axis into an order: an application goes in, and a rail, an order code and a parts list come out.

Start at `sized.design`, which picks the model and adds its life, and then at `configuration.configure`, which
works out the rest. The decoder checks each code that is written here.
"""
