"""Rules on rails, their clearance and accuracy, and their mounting."""
