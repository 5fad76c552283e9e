"""From an axis to an order: the rail, the code and the parts list. The decoder checks each code."""
